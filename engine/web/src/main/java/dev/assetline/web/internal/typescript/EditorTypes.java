package dev.assetline.web.internal.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Resources;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the libraries' types, and ours, into the work folder. An editor cannot look into jars. */
public record EditorTypes(SiteModel site) implements Generator {
  private static final String DECLARATIONS = "assetline.d.ts";

  /** The types of what the plugin adds to scripts. */
  static String declarations(FileTypes types) {
    return Resources.text(EditorTypes.class, DECLARATIONS)
        + "\n"
        + declarations(types, Language.Product.STYLESHEET)
        + declarations(types, Language.Product.SCRIPT);
  }

  static String declarations(FileTypes types, Language.Product product) {
    return types.languages().stream()
        .filter(language -> language.product() == product)
        .map(Language::declarations)
        .collect(Collectors.joining());
  }

  /** Returns whether there is a link now. With no target, there is none. */
  private static boolean link(Path link, @Nullable Path target) throws IOException {
    if (Files.isSymbolicLink(link) && Files.readSymbolicLink(link).equals(target)) {
      return true;
    }
    Files.deleteIfExists(link);
    try {
      if (target != null) {
        Files.createDirectories(link.getParent());
        Files.createSymbolicLink(link, target);
      }
      return target != null;
    } catch (FileSystemException noLinks) {
      return false; // Windows allows them only in its Developer Mode.
    }
  }

  @Override
  public void generate(Context context) throws IOException {
    for (SiteSettings.Shared module : site.settings().packages().shared()) {
      context.list(module.folder() + "/**");
      context.find(module.folder() + "/package.json");
    }
    write();
  }

  /** Returns the file with ours. */
  public Path write() throws IOException {
    return write(null);
  }

  /** {@code packages} is a node_modules that stands in for the project's own; null if none does. */
  public Path write(@Nullable Path packages) throws IOException {
    Path folder = site.settings().work().resolve("types");
    site.jars().unpackTypes(folder.resolve("libraries"));
    Path fetched = site.locked() == null ? null : site.locked().root();
    for (SiteSettings.Shared module : site.settings().packages().shared()) {
      // Seen from there, its imports lead to the application's libraries, as in a build.
      Path near = folder.resolve("modules").resolve(module.name());
      link(
          folder.resolve("modules/node_modules"),
          packages != null
              ? packages
              : fetched != null ? fetched : site.settings().packages().nodeModules());
      link(folder.resolve("node_modules"), Path.of("libraries"));
      new SharedTypes(
              module, link(near, module.directory()) ? near : module.directory(), site.types())
          .write(folder.resolve("libraries").resolve(module.name()));
    }
    // The lock file's packages that the check reads are all there.
    link(folder.resolve("packages"), fetched);
    Path file = folder.resolve(DECLARATIONS);
    String declarations = declarations(site.types());
    if (!Files.exists(file) || !Files.readString(file).equals(declarations)) {
      WholeFile.write(file, folder, false, declarations.getBytes(UTF_8));
    }
    return file;
  }
}
