package dev.assetline.web.internal.typescript;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.internal.Resources;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.model.SiteModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes the libraries' types, and ours, into the work folder. An editor cannot look into jars. */
public record EditorTypes(SiteModel site) implements Generator {
  private static final String DECLARATIONS = "assetline.d.ts";

  /** The types of what the plugin adds to scripts. */
  static String declarations() {
    return Resources.text(EditorTypes.class, DECLARATIONS);
  }

  @Override
  public void generate(Context context) throws IOException {
    Path folder = site.settings().work().resolve("types");
    site.jars().unpackTypes(folder.resolve("libraries"));
    Path file = folder.resolve(DECLARATIONS);
    String declarations = declarations();
    if (!Files.exists(file) || !Files.readString(file).equals(declarations)) {
      WholeFile.write(file, folder, false, declarations.getBytes(UTF_8));
    }
  }
}
