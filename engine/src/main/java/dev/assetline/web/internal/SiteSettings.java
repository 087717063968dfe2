package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.graph.Transform;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Json;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Everything that a site's bytes depend on besides its sources. The defaults are those of a build.
 */
public final class SiteSettings {
  /** What becomes of source maps. */
  public enum Maps {
    NONE,
    LINKED,
    HIDDEN,
    INLINE
  }

  /** A directory of sources, placed at {@code targetPath}. */
  public record Source(
      Path directory, String targetPath, List<String> includes, List<String> excludes) {}

  /** Classic scripts or stylesheets that are merged in order. */
  public record Bundle(String name, List<String> includes) {}

  /**
   * Pages that a server renders.
   *
   * @param target where the rewritten copies go
   * @param filter makes of a source what Maven would have copied; it runs in every build
   */
  public record Templates(
      Path directory, Predicate<String> accepts, Path target, @Nullable Transform filter) {}

  public final Path project;
  public final Path output;

  /** For this site alone: the ledger, the saved results and the libraries' outlines. */
  public final Path work;

  public final List<Source> sources = new ArrayList<>();
  public final List<Templates> templates = new ArrayList<>();
  public final List<Path> libraries = new ArrayList<>();
  public final List<Transform> transforms = new ArrayList<>();
  public final List<Bundle> bundles = new ArrayList<>();
  public final List<String> entries = new ArrayList<>();
  public final List<String> external = new ArrayList<>();
  public final List<String> keepNames = new ArrayList<>();
  public final SortedMap<String, String> define = new TreeMap<>();
  public String publicPath = "/";
  public String target = "chrome111,edge111,firefox114,safari16.4";
  public boolean esm;
  public boolean minify = true;
  public boolean fingerprint = true;
  public Maps maps = Maps.NONE;
  public boolean gzip;
  public boolean brotli;
  public boolean integrity;
  public Charset encoding = UTF_8;

  /** The URL of a script that every page loads; empty for none. */
  public String liveReload = "";

  /** Whether the pipeline runs many times, so that esbuild should keep what it has parsed. */
  public boolean warm;

  /** Stands for the code of the engine and the transforms; with null, no results are saved. */
  public @Nullable String codeVersion;

  public @Nullable Path esbuildExecutable;
  public @Nullable Path sassExecutable;
  public Duration compilerTimeout = Duration.ofMinutes(2);
  public int threads = Math.max(3, Runtime.getRuntime().availableProcessors());

  public SiteSettings(Path project, Path output, Path work) {
    this.project = project;
    this.output = output;
    this.work = work;
    define.put("process.env.NODE_ENV", "\"production\"");
  }

  /** Changes whenever a job's result could, though it read the same. */
  String key() {
    List<Object> parts = new ArrayList<>();
    Collections.addAll(parts, "" + codeVersion, project, entries, external, keepNames, define);
    Collections.addAll(parts, publicPath, target, esm, minify, fingerprint, maps, gzip, brotli);
    Collections.addAll(parts, integrity, encoding, liveReload, describe(libraries));
    for (Source source : sources) {
      // A tsconfig's paths are mapped to assets through these.
      Collections.addAll(parts, source.directory(), source.targetPath());
    }
    for (Bundle bundle : bundles) {
      Collections.addAll(parts, bundle.name(), Json.array(bundle.includes()));
    }
    for (Path executable : Arrays.asList(esbuildExecutable, sassExecutable)) {
      parts.add(executable == null ? "" : describe(List.of(executable)));
    }
    for (List<String> list : List.of(entries, external, keepNames)) {
      parts.add(list.size());
    }
    return parts.toString();
  }

  /** Text that changes when one of the files does, or any file in one of the folders. */
  public static String describe(List<Path> files) {
    StringBuilder text = new StringBuilder();
    for (Path file : files) {
      try {
        FileStamp stamp = FileStamp.of(file);
        text.append(file).append(' ');
        if (stamp != null && stamp.isFolder()) {
          try (Stream<Path> children = Files.list(file)) {
            text.append(describe(children.sorted().toList()));
          }
        } else {
          text.append(stamp == null ? "missing" : stamp.encode()).append('\n');
        }
      } catch (IOException e) {
        text.append(UUID.randomUUID());
      }
    }
    return text.toString();
  }
}
