package dev.assetline.web.internal.pictures;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds out whether the application asks the starter for a srcset. It may then ask for any
 * picture's.
 */
final class SrcsetCalls {
  static final Query.Call<Boolean> ANY = Query.single("look for calls of srcset");

  private static final Pattern CALL = Pattern.compile("\\.srcset\\s*\\(|::srcset\\b");

  private SrcsetCalls() {}

  static boolean find(Context context, SiteSettings settings) throws IOException {
    for (Document template : Document.Role.TEMPLATE.list(context, settings)) {
      if (isIn(template.find(context).orElseThrow().bytes())) {
        return true;
      }
    }
    for (Path folder : settings.backend().codeFolders()) {
      try (Stream<Path> all =
          Files.exists(context.dependOn(folder)) ? Files.walk(folder) : Stream.empty()) {
        for (Path file : all.filter(Files::isRegularFile).toList()) {
          if (Files.size(file) <= SourceText.LARGEST && isIn(Files.readAllBytes(file))) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean isIn(byte[] code) {
    String text = new String(code, ISO_8859_1);
    return text.contains("srcset") && CALL.matcher(text).find();
  }
}
