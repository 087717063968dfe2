package dev.assetline.web.internal.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.PackageJson;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Leads an editor from another module's name to its real files, with one declaration for each
 * import.
 *
 * @param seenAt the module's folder, or a link to it
 */
record SharedTypes(SiteSettings.Shared module, Path seenAt, FileTypes types) {
  private static final Set<String> CONDITIONS = Set.of("types", "browser", "import", "module");

  /** {@code folder} stands for the module, and holds nothing else. */
  void write(Path folder) throws IOException {
    Map<String, String> stubs = new HashMap<>();
    imports()
        .forEach(
            (name, file) ->
                stubs.put((name.equals(".") ? "index" : name.substring(2)) + ".d.ts", stub(file)));
    for (String old : files(folder)) {
      if (!stubs.containsKey(old)) {
        Files.delete(folder.resolve(old));
      }
    }
    for (Map.Entry<String, String> stub : stubs.entrySet()) {
      Path file = folder.resolve(stub.getKey()).normalize();
      if (file.startsWith(folder)
          && !(Files.exists(file) && Files.readString(file).equals(stub.getValue()))) {
        WholeFile.write(file, folder, false, stub.getValue().getBytes(UTF_8));
      }
    }
  }

  private String stub(String file) {
    if (types.isStyle(file)) {
      return "export {};\n";
    }
    String from =
        Json.quote(
            seenAt
                .resolve(withoutExtension(file))
                .normalize()
                .toString()
                .replace(File.separatorChar, '/'));
    return "// @ts-nocheck\nexport * from " + from + ";\nexport { default } from " + from + ";\n";
  }

  private static String withoutExtension(String file) {
    return FileTypes.isBuiltInScript(file) ? AssetPaths.withExtension(file, "") : file;
  }

  /** The file for each subpath; both start with a dot. */
  private Map<String, String> imports() throws IOException {
    List<String> all =
        files(module.directory()).stream()
            .filter(path -> !Conventions.isToolFile(path))
            .map(path -> "./" + path)
            .toList();
    Path file = module.directory().resolve("package.json");
    Map<String, String> imports = new HashMap<>();
    PackageJson manifest;
    try {
      manifest =
          PackageJson.parse(Files.exists(file) ? Files.readAllBytes(file) : "{}".getBytes(UTF_8));
    } catch (IllegalArgumentException broken) {
      return imports; // The import reports that.
    }
    if (manifest.hasExports()) {
      for (String name : manifest.exportedNames(all, CONDITIONS)) {
        String target = manifest.mapped(name, CONDITIONS);
        if (target != null
            && (types.isScript(target) || (types.isStyle(target) && !types.isStyle(name)))) {
          imports.put(withoutExtension(name), target);
        }
      }
    } else {
      all.stream()
          .filter(types::isScript)
          .forEach(script -> imports.put(withoutExtension(script), script));
      manifest.entryPoints().stream().findFirst().ifPresent(main -> imports.put(".", main));
    }
    return imports;
  }

  private static List<String> files(Path folder) throws IOException {
    try (Stream<Path> all = Files.isDirectory(folder) ? Files.walk(folder) : Stream.empty()) {
      return all.filter(Files::isRegularFile)
          .map(file -> AssetPaths.below(folder, file))
          .filter(path -> !path.contains(Libraries.FOLDER))
          .sorted()
          .toList();
    }
  }
}
