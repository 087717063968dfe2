package dev.assetline.graph.internal.sources;

import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Globs;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Says when an input or a glob finds nothing, which would otherwise just empty the output. */
public final class EmptyMatches {
  private EmptyMatches() {}

  public static Diagnostic braces(String glob) {
    return Diagnostic.warning(Globs.braceMessage(glob)).withCure(Globs.braceCure(glob));
  }

  /** {@code paths} are those of the files that the input has taken. */
  static List<Diagnostic> of(Selection input, Set<String> paths) {
    List<Diagnostic> found = new ArrayList<>();
    boolean missing = paths.isEmpty() && !Files.exists(input.directory());
    for (String glob : missing ? List.<String>of() : input.includes()) {
      if (Globs.hasBraces(glob) && paths.stream().noneMatch(Globs.of(glob)::matches)) {
        found.add(remark(input, Globs.braceMessage(glob), Globs.braceCure(glob)));
      }
    }
    for (String glob : input.excludes()) {
      if (Globs.hasBraces(glob)
          && paths.stream().anyMatch(Globs.of(Globs.withBracesExpanded(glob))::matches)) {
        found.add(braces(glob).in(input.toString()));
      }
    }
    if (paths.isEmpty() && found.isEmpty() && input.need() != Selection.Need.OPTIONAL) {
      String otherwise =
          input.need() == Selection.Need.REQUIRED ? "" : " If it may be empty, make it optional().";
      if (missing) {
        found.add(
            remark(
                input,
                "This input's directory does not exist.",
                "Create it, or correct the path." + otherwise));
      } else if (!input.includes().isEmpty()) {
        found.add(
            remark(
                input,
                "No file here matches " + String.join(" or ", input.includes()) + ".",
                "Give globs that start below this directory, such as **/*.js." + otherwise));
      } else if (input.need() == Selection.Need.REQUIRED) {
        found.add(
            remark(
                input,
                "This input takes no file.",
                "Add one, or correct its path and its excludes."));
      }
    }
    return found;
  }

  private static Diagnostic remark(Selection input, String message, String cure) {
    return (input.need() == Selection.Need.REQUIRED
            ? Diagnostic.error(message)
            : Diagnostic.warning(message))
        .in(input.toString())
        .withCure(cure);
  }
}
