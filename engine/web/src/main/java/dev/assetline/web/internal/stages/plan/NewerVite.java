package dev.assetline.web.internal.stages.plan;

import com.google.gson.JsonObject;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Refuses the code that Vite compiles in another way than we do since its version 8. */
final class NewerVite {
  private NewerVite() {}

  static void check(String path, String text, Sources sources) {
    JsonObject facts = sources.settings().config().options("vite");
    if (!facts.has("newer") || !(text.contains(".default") || text.contains("@"))) {
      return;
    }
    boolean interop = facts.has("module") && text.contains(".default");
    boolean metadata =
        JsonMembers.text(TsConfig.of(path, sources).options(), "emitDecoratorMetadata")
            .equals("true");
    UnfollowedOptions causes = new UnfollowedOptions();
    String file = new ProjectFiles(sources).onDisk(path).toString();
    for (Tokens code :
        interop || metadata
            ? ScriptImports.tokens(path, sources.text(path), sources.types())
            : List.<Tokens>of()) {
      Map<String, String> defaults = interop ? defaultsOfCommonJs(code, sources) : Map.of();
      for (int i = 0; i < code.size(); i++) {
        if (metadata && code.is(i, "@")) {
          causes.add(
              "emitDecoratorMetadata",
              Diagnostic.error("Decorators get no metadata here.")
                  .in(file)
                  .at(code.source(), code.start(i)));
          metadata = false;
        }
        String library =
            code.isWord(i) && code.are(i + 1, ".", "default")
                ? defaults.remove(code.text(i))
                : null;
        // Code that has a second choice works both ways.
        if (library != null
            && !code.isAny(i + 3, Set.of("??", "||", "?"))
            && !code.is(i - 1, "?")
            && !code.are(i - 2, "if", "(")) {
          causes.add(
              library,
              Diagnostic.error(
                      "The default import of "
                          + library
                          + " is its member \"default\" already here.")
                  .in(file)
                  .at(code.source(), code.start(i)));
        }
      }
    }
    causes.report(sources);
  }

  /** The libraries that have no ES module, by the name under which their default is imported. */
  private static Map<String, String> defaultsOfCommonJs(Tokens code, Sources sources) {
    Map<String, String> libraries = new HashMap<>();
    for (Import one : Import.in(code)) {
      String name = Libraries.packageName(one.specifier());
      for (Import.Binding binding :
          Urls.isPath(one.specifier()) ? List.<Import.Binding>of() : one.bindings()) {
        if (binding.name().equals("default")
            && code.source().contains(binding.alias() + ".default")
            && sources.libraries().has(name)
            && !sources.libraries().field(name, "type").equals("module")
            && sources.libraries().field(name, "module").isEmpty()) {
          libraries.put(binding.alias(), name);
        }
      }
    }
    return libraries;
  }
}
