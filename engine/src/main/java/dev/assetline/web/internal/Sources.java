package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.MapComment;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.steps.internal.MapFiles;
import dev.assetline.web.internal.libraries.Libraries;
import java.text.Normalizer;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A job's view of the files that it may import: the assets and the libraries. */
final class Sources {
  private final Context context;
  private final Toolchain tools;

  Sources(Context context, Toolchain tools) {
    this.context = context;
    this.tools = tools;
  }

  Libraries libraries() {
    return tools.libraries();
  }

  boolean exists(String path) {
    return Libraries.isLibraryPath(path) ? libraries().exists(path) : context.exists(path);
  }

  Optional<Asset> find(String path) {
    return Libraries.isLibraryPath(path) ? libraries().find(path) : context.find(path);
  }

  Asset read(String path) {
    return Libraries.isLibraryPath(path)
        ? libraries().find(path).orElseThrow()
        : context.read(path);
  }

  String text(String path) {
    return SourceText.read(read(path), tools.settings().encoding);
  }

  /** A script or stylesheet in UTF-8, with the map that came with it instead of its comment. */
  Asset code(String path) {
    Asset asset = SourceText.clean(read(path), tools.settings().encoding);
    if (tools.settings().maps != SiteSettings.Maps.NONE) {
      return MapFiles.read(asset, this::find, this::report);
    }
    String text = asset.text();
    MapComment comment = MapComment.find(text);
    return comment == null
        ? asset.withSourceMap(null)
        : asset.withText(text.substring(0, comment.start()));
  }

  /** An imported script as esbuild takes it. A library's own map is not followed, which is slow. */
  byte[] module(String path) {
    Asset asset = read(path);
    byte[] bytes = SourceText.bytes(asset);
    boolean library = Libraries.isLibraryPath(path);
    // Nearly every file is plain, and a bundle has thousands.
    if (asset.sourceMap().isEmpty()
        && SourceText.isPlainAscii(bytes)
        && (library || MapComment.find(new String(bytes, ISO_8859_1)) == null)) {
      return bytes;
    }
    return (library ? text(path) : Compiler.withInlineMap(code(path))).getBytes(UTF_8);
  }

  /** Warnings about a library are of no use to its users. */
  void report(Diagnostic diagnostic) {
    if (diagnostic.isError() || !Libraries.isLibraryPath(diagnostic.file())) {
      context.report(diagnostic);
    }
  }

  @Nullable String first(List<String> candidates) {
    for (String candidate : candidates) {
      if (exists(candidate)) {
        return candidate;
      }
    }
    return null;
  }

  /**
   * An asset whose path differs from a candidate only in letter case or in how accents are
   * composed. The job then depends on all names, so this is a last resort.
   */
  @Nullable String lookalike(List<String> candidates) {
    return lookalike(candidates, context.list("**"));
  }

  static @Nullable String lookalike(List<String> candidates, Collection<String> paths) {
    Set<String> folded = new HashSet<>();
    for (String candidate : candidates) {
      folded.add(fold(candidate));
    }
    for (String path : paths) {
      if (folded.contains(fold(path))) {
        return path;
      }
    }
    return null;
  }

  private static String fold(String path) {
    return Normalizer.normalize(path, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
  }

  /** Whether an import that leaves the extension out may mean this lookalike, like App.SCSS. */
  static boolean differsOnlyInExtension(String lookalike, List<String> candidates, String written) {
    return !AssetPaths.type(written).equals(AssetPaths.type(lookalike))
        && candidates.contains(AssetPaths.withExtension(lookalike, AssetPaths.type(lookalike)));
  }

  static Diagnostic misspelling(String link, String lookalike, boolean error) {
    String message =
        "\""
            + link
            + "\" differs from "
            + lookalike
            + " only in letter case or in how accents are encoded. That works on a Mac, but not on most servers.";
    return (error ? Diagnostic.error(message) : Diagnostic.warning(message))
        .withCure("Spell both alike.");
  }

  /** The error for an import that leads nowhere. */
  AssetException missing(String specifier, @Nullable String lookalike) {
    Diagnostic error = Diagnostic.error("Cannot find \"" + specifier + "\".");
    String name = Libraries.packageName(specifier);
    if (lookalike != null) {
      error = misspelling(specifier, lookalike, true);
    } else if (ScriptImports.isPath(specifier)) {
      error =
          error.withCure(
              "Create the file, or correct the path. For a file outside the sources, add its folder to <inputs>.");
    } else if (name.startsWith("@/") || name.startsWith("~/") || name.startsWith("#")) {
      error =
          error.withCure("Create the file, or define this alias under \"paths\" in tsconfig.json.");
    } else if (name.equals(specifier) && Conventions.isStyle(name)) {
      error =
          error.withCure(
              "Create the file, or correct the path. Import a Sass file by its own name.");
    } else if (libraries().names().contains(name)) {
      error = error.withCure("The library " + name + " has no such file. Correct the path.");
    } else {
      String coordinates =
          name.startsWith("@")
              ? "org.mvnpm.at." + name.substring(1).replace('/', ':')
              : "org.mvnpm:" + name;
      error =
          error.withCure(
              "Create the file, or correct the path. If it is a library, add its WebJar or "
                  + coordinates
                  + " to the project's dependencies.");
    }
    return new AssetException(error);
  }
}
