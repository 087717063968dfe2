package dev.assetline.web.internal.tools;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Fetches files from a Maven repository, for the tools that few projects need. */
public interface Artifacts {
  /** The jar for coordinates such as {@code group:artifact:version}. */
  Path jar(String coordinates) throws IOException;

  /** The jars of a tool, or a {@link Breakdown} that says how to fetch them ahead. */
  default List<Path> tool(String name, List<String> all) {
    List<Path> jars = new ArrayList<>();
    try {
      for (String coordinates : all) {
        jars.add(jar(coordinates));
      }
    } catch (IOException e) {
      String get = "\n    mvn dependency:get -Dartifact=";
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error("This needs " + name + ", which is not at hand: " + e.getMessage())
              .withCure(
                  "Build once without --offline, or fetch it ahead with:"
                      + get
                      + String.join(get, all)));
    }
    return jars;
  }
}
