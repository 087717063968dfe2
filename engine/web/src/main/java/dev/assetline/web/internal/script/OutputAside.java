package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.Folders;
import dev.assetline.web.internal.project.ConfigFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Moves the published site away while a script runs that may write into the same folder, and back
 * afterwards. So a run that fails changes nothing.
 */
final class OutputAside implements AutoCloseable {
  private final Path output;
  private final Path aside;
  private final boolean shared;

  OutputAside(ScriptPackage front, Set<Path> sources) throws IOException {
    output = front.settings().output();
    aside = front.settings().work().resolve("aside");
    Path named = front.script().output();
    int depth = output.getNameCount();
    // A configuration may spell the path whole, or by its parts.
    Pattern end =
        Pattern.compile(
            Pattern.quote("" + output.getName(Math.max(0, depth - 2)))
                + "[/\\\\'\", ]+"
                + Pattern.quote("" + output.getFileName()));
    shared =
        named != null
            ? named.startsWith(output)
            : sources.stream()
                .filter(
                    file ->
                        file.getNameCount() <= front.folder().getNameCount() + 2
                            && file.toString().matches(".*\\.([cm]?[jt]s|json)|.*\\.env.*"))
                .anyMatch(
                    file -> end.matcher(requireNonNullElse(ConfigFiles.text(file), "")).find());
    Folders.delete(aside);
    if (shared && Files.exists(output)) {
      Files.move(output, aside);
    }
  }

  @Override
  public void close() throws IOException {
    if (shared) {
      Folders.delete(output);
    }
    if (Files.exists(aside)) {
      Files.createDirectories(output.getParent());
      Files.move(aside, output);
    }
  }
}
