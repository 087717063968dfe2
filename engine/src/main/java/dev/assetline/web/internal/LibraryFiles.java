package dev.assetline.web.internal;

import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;

/** Publishes the fonts and images of libraries that compiled code links to, each once. */
final class LibraryFiles implements Generator {
  private final Toolchain tools;

  LibraryFiles(Toolchain tools) {
    this.tools = tools;
  }

  @Override
  public void generate(Context context) {
    for (String path : Notes.readAll(context)) {
      if (Libraries.isLibraryPath(path)) {
        Asset file = tools.libraries().find(path).orElseThrow();
        context.emit(file.withPath(Notes.published(path)).with(Compile.COMPILED, ""));
      }
    }
  }
}
