package dev.assetline.web.internal.stages.publish;

import com.aayushatharva.brotli4j.Brotli4jLoader;
import com.aayushatharva.brotli4j.encoder.Encoder;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.zip.Deflater;
import java.util.zip.GZIPOutputStream;

/** Emits {@code .gz} and {@code .br} files beside the assets that compress well. */
public final class Compress implements FilteredTransform {
  static final List<String> ENDINGS = List.of(".gz", ".br");

  private static final Set<String> TYPES =
      Set.of(
          "json",
          "map",
          "webmanifest",
          "xml",
          "xhtml",
          "rss",
          "atom",
          "svg",
          "wasm",
          "ico",
          "ttf",
          "otf",
          "eot");

  private final SiteSettings settings;

  public Compress(SiteSettings settings) {
    this.settings = settings;
  }

  @Override
  public boolean test(Asset asset) {
    return !asset.path().equals(Conventions.MANIFEST)
        && (asset.mediaType().startsWith("text/") || TYPES.contains(AssetPaths.type(asset.path())))
        && asset.size() <= SourceText.LARGEST;
  }

  @Override
  public Asset apply(Asset asset, Context context) throws IOException {
    // The user may have supplied a packed file of their own.
    if (settings.finish().gzip() && !context.exists(asset.path() + ".gz")) {
      context.emit(Asset.of(asset.path() + ".gz", Content.of(gzip(asset.bytes()))));
    }
    if (settings.finish().brotli() && !context.exists(asset.path() + ".br")) {
      context.emit(Asset.of(asset.path() + ".br", Content.of(brotli(asset.bytes()))));
    }
    return asset;
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new SmallestGzip(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] brotli(byte[] bytes) throws IOException {
    if (!Brotli4jLoader.isAvailable()) {
      throw new AssetException(
          Diagnostic.error("Brotli's native library does not load on this platform.")
              .in("<compress>")
              .withCure("Use gzip alone."));
    }
    return Encoder.compress(bytes, new Encoder.Parameters().setQuality(11));
  }

  private static final class SmallestGzip extends GZIPOutputStream {
    SmallestGzip(OutputStream out) throws IOException {
      super(out);
      def.setLevel(Deflater.BEST_COMPRESSION);
    }
  }
}
