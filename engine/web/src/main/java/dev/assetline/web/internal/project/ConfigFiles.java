package dev.assetline.web.internal.project;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.internal.Decoding;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the configurations of tools, in the folder of the sources and above it up to the project's.
 */
public final class ConfigFiles {
  private static final List<String> TYPES = List.of("js", "mjs", "ts", "cjs", "mts", "cts");

  private final Map<Path, Set<String>> folders = new LinkedHashMap<>();

  public ConfigFiles(Path sources, Path project) {
    for (Path folder = sources; folder != null; folder = folder.getParent()) {
      add(folder);
      if (project.startsWith(folder)) {
        break;
      }
    }
    add(project);
  }

  private void add(Path folder) {
    folders.putIfAbsent(folder, Set.of(requireNonNullElse(folder.toFile().list(), new String[0])));
  }

  static List<String> scripts(String stem) {
    List<String> names = new ArrayList<>();
    for (String type : TYPES) {
      names.add(stem + "." + type);
    }
    return names;
  }

  private static List<String> postcssNames() {
    List<String> names =
        new ArrayList<>(List.of(".postcssrc", ".postcssrc.json", "postcss.config.json"));
    names.addAll(scripts(".postcssrc"));
    names.addAll(scripts("postcss.config"));
    Collections.addAll(names, ".postcssrc.yml", ".postcssrc.yaml");
    return names;
  }

  /** The nearest file that has one of these names; null if there is none. */
  public @Nullable Path nearest(List<String> names) {
    for (Map.Entry<Path, Set<String>> folder : folders.entrySet()) {
      for (String name : names) {
        if (folder.getValue().contains(name)) {
          return folder.getKey().resolve(name);
        }
      }
    }
    return null;
  }

  public @Nullable Path vite() {
    return nearest(scripts("vite.config"));
  }

  @Nullable Path postcss() {
    Path file = nearest(postcssNames());
    Path manifest = file == null ? nearest(List.of("package.json")) : null;
    return manifest != null && configuresPostcss(manifest) ? manifest : file;
  }

  private static boolean configuresPostcss(Path manifest) {
    String text = requireNonNullElse(text(manifest), "");
    Tokens tokens = ScriptTokenizer.read(text.contains("\"postcss\"") ? text : "");
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.are(i, "\"postcss\"", ":") && tokens.parent(i) == 0) {
        return true;
      }
    }
    return false;
  }

  /** Null if it cannot be read. */
  public static @Nullable String text(Path file) {
    try {
      byte[] bytes = file.toFile().isFile() ? Files.readAllBytes(file) : null;
      return bytes == null
          ? null
          : new String(bytes, requireNonNullElse(Decoding.marked(bytes), UTF_8))
              .replace("\uFEFF", "");
    } catch (IOException e) {
      return null;
    }
  }

  /** The files whose coming or going changes what is found. */
  List<Path> candidates(List<String> more) {
    List<String> names = postcssNames();
    names.addAll(scripts("vite.config"));
    names.addAll(more);
    List<Path> files = new ArrayList<>();
    for (Map.Entry<Path, Set<String>> folder : folders.entrySet()) {
      for (String name :
          folder.getValue().contains("package.json")
                  || folder.getValue().contains("pom.xml")
                  || files.isEmpty()
              ? names
              : List.<String>of()) {
        files.add(folder.getKey().resolve(name));
      }
    }
    return files;
  }
}
