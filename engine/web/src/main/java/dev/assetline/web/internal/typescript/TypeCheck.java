package dev.assetline.web.internal.typescript;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.graph.internal.sources.Stamps;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.CompilerLibrary;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.JsCompiler;
import dev.assetline.web.internal.tools.V8;
import java.io.IOException;
import java.lang.System.Logger.Level;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the types of the TypeScript among the sources: one program for each tsconfig. */
public final class TypeCheck implements Generator, AutoCloseable {
  private static final CompilerLibrary LIBRARY =
      new CompilerLibrary("org.webjars.npm", "typescript", "6.0.3", "versions 5 to 7");
  private static final String PARAMETER = "<typeCheck>";

  private final SiteModel site;
  private final JsCompiler compiler;

  public TypeCheck(SiteModel site, V8 v8) {
    this.site = site;
    this.compiler = new JsCompiler("TypeScript", v8, TypeCheck.class, "typescript.js");
  }

  @Override
  public void generate(Context context) throws InterruptedException, IOException {
    Sources sources = new Sources(context, site);
    JsCompiler.Code code =
        LIBRARY.read(Libraries.FOLDER + "typescript/lib/typescript.js", false, PARAMETER, sources);
    if (!sources.libraries().version(Libraries.FOLDER + "typescript").matches("[56]\\..*")) {
      throw LIBRARY.unfit(PARAMETER, sources);
    }
    String declarations = EditorTypes.declarations(site.types());
    Map<String, TsConfig> configs = new TreeMap<>();
    Map<String, List<String>> roots = new TreeMap<>();
    Map<String, TsConfig> byFolder = new HashMap<>();
    for (String path : context.list("**")) {
      // Another module's files are checked where they are imported.
      if (isChecked(path) && site.settings().packages().sharedAt(path) == null) {
        TsConfig config = TsConfig.of(path, sources, byFolder);
        if (config.includes(path)) {
          configs.putIfAbsent(config.place(), config);
          roots.computeIfAbsent(config.place(), unused -> new ArrayList<>()).add(path);
        }
      }
    }
    Set<String> checked = new HashSet<>();
    for (TsConfig config : configs.values()) {
      requireNonNull(roots.get(config.place())).addAll(declarationsBesideThePom(sources));
      JsonObject request = new JsonObject();
      request.addProperty("name", config.place());
      request.add("options", config.options());
      request.add(
          "roots", JsonParser.parseString(Json.array(requireNonNull(roots.get(config.place())))));
      request.addProperty("declarations", declarations);
      request.addProperty(
          "ofComponents", EditorTypes.declarations(site.types(), Language.Product.SCRIPT));
      JsonObject result = compiler.run(code, request, words -> answer(words, config, sources));
      Compilers.messages(result, ProjectFiles.shown(config.place()), sources)
          .forEach(sources::report);
      checked.addAll(Compilers.texts(result, "files"));
    }
    tellOfTheRest(checked, sources);
  }

  private void tellOfTheRest(Set<String> checked, Sources sources) {
    List<String> missed = new ArrayList<>();
    List<String> spared = new ArrayList<>();
    for (String path : sources.context().list("**")) {
      // A watch may have started before the first component with types was written.
      boolean typed =
          ScriptImports.loader(path).startsWith("ts")
              || (sources.types().isScript(path)
                  && sources.types().language(path) != null
                  && Compilers.hasTypedScript(sources.text(path)));
      if (typed
          && !checked.contains(path)
          && !Libraries.isDeclaration(path)
          && site.settings().packages().sharedAt(path) == null) {
        (isChecked(path) || !FileTypes.isBuiltInScript(path) ? missed : spared).add(path);
      }
    }
    if (!missed.isEmpty()) {
      sources.report(Compilers.unchecked(missed));
    }
    if (!spared.isEmpty()) {
      site.services()
          .host()
          .log(
              Level.INFO,
              "The type check leaves out tests, the settings of tools and vendored code: "
                  + spared.get(0)
                  + (spared.size() > 1 ? " and " + (spared.size() - 1) + " more" : ""));
    }
  }

  private static List<String> declarationsBesideThePom(Sources sources) {
    Path project = sources.settings().project();
    sources.context().stamp(Stamps.Reading.fromNowOn(), project);
    return Stream.of(requireNonNullElse(project.toFile().list(), new String[0]))
        .filter(name -> Libraries.isDeclaration(name) && !sources.exists(name))
        .sorted()
        .toList();
  }

  /** Tests and the configurations of tools need types that a site has not. */
  private static boolean isChecked(String path) {
    return ScriptImports.loader(path).startsWith("ts")
        && (Libraries.isDeclaration(path)
            || !(Conventions.isToolFile(path)
                || Conventions.isToolConfig(path)
                || Conventions.isVendored(path)));
  }

  private static @Nullable String answer(List<String> words, TsConfig config, Sources sources) {
    Libraries libraries = sources.libraries();
    String path = words.get(1);
    // To TypeScript, these files of the project's folder lie at the top of the sources.
    if (!path.contains("/")
        && (path.equals("package.json") || Libraries.isDeclaration(path))
        && !sources.exists(path)
        && !words.get(0).equals("real")) {
      ProjectFiles files = new ProjectFiles(sources);
      String text = files.read(files.inProject(path));
      return text == null || !words.get(0).equals("version") ? text : Hashes.sha256(text);
    }
    return switch (words.get(0)) {
      case "aliases" -> Json.array(new Aliases(sources, any -> config).paths(path, "_"));
      case "scope" -> Json.array(List.copyOf(libraries.inScope(path)));
      case "folder" -> libraries.hasFolder(path) ? "" : null;
      case "package" -> libraries.has(path) ? "" : null;
      case "real" -> libraries.isInstalled(path) ? libraries.path(libraries.file(path)) : path;
      case "dependency" -> libraries.dependency(path, words.get(2));
      case "version" -> sources.find(path).map(Asset::sha256).orElse(null);
      case "exists" -> sources.exists(path) ? "" : null;
      default -> sources.exists(path) ? sources.text(path) : null;
    };
  }

  @Override
  public void close() {
    compiler.close();
  }
}
