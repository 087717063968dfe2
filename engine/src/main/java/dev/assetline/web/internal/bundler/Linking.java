package dev.assetline.web.internal.bundler;

import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import java.util.List;
import java.util.function.Predicate;

/** What a build does with a script's imports. */
sealed interface Linking {
  String OWN_URL = "--define:" + ScriptEdits.OUTPUT_URL + "=import.meta.url";

  List<String> flags();

  /** All go into one classic script. */
  record IntoClassic() implements Linking {
    @Override
    public List<String> flags() {
      return List.of("--format=iife");
    }
  }

  /** All go into ES modules, which share chunks. */
  record IntoModules() implements Linking {
    @Override
    public List<String> flags() {
      return List.of(
          "--format=esm",
          OWN_URL,
          "--splitting",
          "--chunk-names=chunks/[name].[hash]",
          "--public-path=" + EsbuildOutput.CHUNK);
    }
  }

  /** The script stays one module among others, and takes in only what is not published. */
  record Alone(Predicate<String> isPublished) implements Linking {
    @Override
    public List<String> flags() {
      return List.of("--format=esm", OWN_URL);
    }
  }
}
