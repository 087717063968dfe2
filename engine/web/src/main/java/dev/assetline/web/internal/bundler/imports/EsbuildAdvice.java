package dev.assetline.web.internal.bundler.imports;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.internal.model.Sources;

/** Gives esbuild's messages a cure in our terms, where theirs would name flags that users lack. */
public final class EsbuildAdvice {
  public static final String USE_ESM =
      "Load the script with type=\"module\" in every page, and set <format>esm</format> if no page of the build does.";

  public static final String MAKE_ENTRY =
      "Have it bundled: load it with a script tag in a page or template, or list it in <entries> beside the other entries.";

  private EsbuildAdvice() {}

  public static Diagnostic added(Diagnostic message, Sources sources) {
    String text = message.message();
    if (text.startsWith("Could not resolve \"")) {
      String specifier = text.substring(text.indexOf('"') + 1, text.length() - 1);
      return message.withCure(sources.missing(specifier, null).diagnostic().cure());
    }
    if (text.startsWith("Could not resolve") || text.startsWith("The glob pattern")) {
      return message.withCure(
          "This computed path cannot be followed. Write one import for each file.");
    }
    if (text.contains("\"iife\" output format")) {
      return message.withCure(USE_ESM);
    }
    if (text.contains("JSX syntax extension")) {
      return message.withCure("Give the file the extension .jsx or .tsx.");
    }
    if (text.contains("target environment")) {
      return message.withCure("Name newer browsers in <target>, or write it another way.");
    }
    return message.file().isEmpty() && text.contains("define")
        ? message.in("<define>").withCure("A value is JSON, so a text needs its quotes.")
        : message;
  }
}
