package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.SourceMap;
import dev.assetline.asset.internal.Lines;
import dev.assetline.merge.internal.ChunkSet;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The jobs of the {@code bundles} parameter: one for each chunk, and one that merges them. */
final class Bundles {
  /**
   * Starts each script. It ends a statement that lacks its semicolon, and keeps a first chunk's
   * "use strict" from ruling the rest.
   */
  private static final String SEPARATOR = ";\n";

  private Bundles() {}

  static @Nullable Asset compileChunk(Asset ticket, Compiler compiler) throws InterruptedException {
    String path = ticket.path().substring(Plan.CHUNK.length());
    compiler.notes().took(path);
    Asset compiled;
    if (Conventions.isStyle(path)) {
      compiled = compiler.compiledEntry(path);
      compiled = compiled == null ? compiler.stylesheet(path) : compiled;
    } else if (compiler.isModule(path)) {
      compiled = bundleModule(path, compiler);
    } else {
      compiled = compiler.classicScript(path);
    }
    return compiled == null ? null : Compiler.become(ticket, compiled, ticket.path());
  }

  private static @Nullable Asset bundleModule(String path, Compiler compiler)
      throws InterruptedException {
    Compiler.Bundled bundled = compiler.modules(List.of(path), false);
    if (bundled != null && bundled.outputs().size() > 1) {
      throw new AssetException(
          Diagnostic.error("This imports styles, which a bundle of scripts has no place for.")
              .in(path)
              .withCure("Put them into a bundle of stylesheets, or make this script an entry."));
    }
    return bundled == null ? null : bundled.outputs().values().iterator().next();
  }

  static @Nullable Asset merge(Asset ticket, Compiler compiler) throws InterruptedException {
    List<Asset> chunks = new ArrayList<>();
    for (String path : ticket.text().split("\0", -1)) {
      chunks.add(compiler.context().result(Plan.CHUNK + path).orElseThrow());
    }
    String name = ticket.path().substring(Plan.BUNDLE.length());
    Asset merged =
        Conventions.isCss(name) ? compiler.joinStylesheets(chunks) : joinScripts(name, chunks);
    return merged == null ? null : Compiler.become(ticket, merged, name);
  }

  private static Asset joinScripts(String name, List<Asset> chunks) {
    List<Opener> pieces = new ArrayList<>();
    SourceMap.Builder map = SourceMap.builder();
    int line = 0;
    for (Asset chunk : chunks) {
      String code = chunk.text();
      code = code.startsWith("#!") ? "//" + code.substring(2) : code;
      // The line feed ends a last comment.
      String piece = SEPARATOR + code + (code.endsWith("\n") ? "" : "\n");
      pieces.add(() -> new ByteArrayInputStream(piece.getBytes(UTF_8)));
      if (chunk.sourceMap().isPresent()) {
        map.add(line + 1, 0, chunk.sourceMap().get());
      }
      line += new Lines(piece).count() - 1;
    }
    Asset merged = Asset.of(name, () -> ChunkSet.concatenate(pieces));
    return chunks.get(0).sourceMap().isPresent() ? merged.withSourceMap(map.build()) : merged;
  }
}
