package dev.assetline.graph;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Globs;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Says when an input or a glob finds nothing, which would otherwise just empty the output. */
final class EmptyMatches {
  private EmptyMatches() {}

  static Diagnostic braces(String glob) {
    return Diagnostic.warning(Globs.braceMessage(glob)).withCure(Globs.braceCure(glob));
  }

  /** {@code paths} are those of the files that the input has taken. */
  static List<Diagnostic> of(Input input, Set<String> paths) {
    List<Diagnostic> found = new ArrayList<>();
    boolean missing = paths.isEmpty() && !Files.exists(input.directory());
    for (String glob : missing ? List.<String>of() : input.includeGlobs()) {
      if (Globs.hasBraces(glob) && paths.stream().noneMatch(Globs.of(glob)::matches)) {
        found.add(remark(input, Globs.braceMessage(glob), Globs.braceCure(glob)));
      }
    }
    for (String glob : input.excludeGlobs()) {
      if (Globs.hasBraces(glob)
          && paths.stream().anyMatch(Globs.of(Globs.withBracesExpanded(glob))::matches)) {
        found.add(braces(glob).in(input.toString()));
      }
    }
    if (paths.isEmpty() && found.isEmpty() && input.need() != Input.Need.OPTIONAL) {
      String otherwise =
          input.need() == Input.Need.REQUIRED ? "" : " If it may be empty, make it optional().";
      if (missing) {
        found.add(
            remark(
                input,
                "This input's directory does not exist.",
                "Create it, or correct the path." + otherwise));
      } else if (!input.includeGlobs().isEmpty()) {
        found.add(
            remark(
                input,
                "No file here matches " + String.join(" or ", input.includeGlobs()) + ".",
                "Give globs that start below this directory, such as **/*.js." + otherwise));
      } else if (input.need() == Input.Need.REQUIRED) {
        found.add(
            remark(
                input,
                "This input takes no file.",
                "Add one, or correct its path and its excludes."));
      }
    }
    return found;
  }

  private static Diagnostic remark(Input input, String message, String cure) {
    return (input.need() == Input.Need.REQUIRED
            ? Diagnostic.error(message)
            : Diagnostic.warning(message))
        .in(input.toString())
        .withCure(cure);
  }
}
