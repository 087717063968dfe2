package dev.assetline.web.internal.hot;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.serve.internal.HotCode;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.ScriptCompiler;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Compilation;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.syntax.Declaration;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Compiles one source module by itself, into a function and an {@link Outline}. */
final class ModuleJob {
  private static final List<String> FLAGS =
      List.of(
          "--format=esm",
          "--metafile",
          "--charset=utf8",
          "--legal-comments=none",
          "--tree-shaking=false",
          "--supported:dynamic-import=true",
          "--define:" + ScriptEdits.OUTPUT_URL + "=" + ModuleFunction.SERVICES + ".url",
          "--define:import.meta=" + ModuleFunction.SERVICES + ".meta",
          "--define:import.meta.hot=" + ModuleFunction.SERVICES + ".hot");

  private final Builds builds;
  private final Sources sources;
  private final String path;
  private final ImportMarks marks;

  private final List<Outline.Trait> traits = new ArrayList<>();

  ModuleJob(Builds builds, String path) {
    this.builds = builds;
    this.sources = builds.sources();
    this.path = path;
    this.marks = new ImportMarks(builds, path);
  }

  /** Null for a module that must be linked as it is, which is also how its errors are found. */
  @Nullable HotModule run() throws InterruptedException {

    Compilation<Builds.Result> attempt =
        sources.collect(view -> new ScriptCompiler(builds.in(view), marks).apart(path, FLAGS));
    List<Diagnostic> reports = attempt.diagnostics();
    Builds.Result built = attempt.result().orElse(null);
    if (built == null
        || marks.isUnfit()
        || isCommonJs(built.meta())
        || reports.stream().anyMatch(Diagnostic::isError)) {
      return null;
    }
    List<Outline.Warning> warnings = reports.stream().map(Outline.Warning::of).toList();
    Asset code = requireNonNull(built.outputs().get(builds.outputStem(path) + ".js"));
    String text = code.text();
    Tokens tokens = ScriptTokenizer.read(text);
    ModuleSyntax syntax =
        new ModuleSyntax(
            tokens,
            mark -> ModuleFunction.SERVICES + ".import(\"" + id(marks.asked().get(mark)) + '"');
    // Code in a string could use imported names, which a function does not have.
    if (callsEval(tokens) || syntax.unusual.stream().anyMatch(this::needsAttributes)) {
      return null;
    }
    List<Edit> edits = new ArrayList<>(syntax.edits);
    List<String> links = resolveLinks(text, edits);
    List<Tokens> source = ScriptImports.tokens(path, sources.text(path), sources.types());
    edits.add(new Edit(text.length(), text.length(), frameworkFacts(tokens, source)));
    Map<String, String> imported = new HashMap<>();
    syntax.bindings.forEach((local, binding) -> imported.put(local, expression(binding)));
    ModuleFunction function =
        ModuleFunction.of(code.withEdits(edits), words(tokens), syntax.exports, imported, builds);
    if (function == null) {
      return null;
    }
    note(Outline.Trait.WAITS, function.waits());
    note(Outline.Trait.MUTABLE, exportsVariable(syntax, source));
    note(
        Outline.Trait.ENUM,
        source.stream()
            .flatMap(script -> Declaration.in(script).stream())
            .anyMatch(one -> one.keyword().equals("enum")));
    note(Outline.Trait.IMPORTS_ANY, built.imports().hasUnknownImport());

    note(
        Outline.Trait.STRICT,
        source.stream().anyMatch(script -> Escapes.value(script, 0).equals("use strict")));

    Outline outline =
        new Outline(
            imports(syntax, function.used()),
            exports(syntax),
            function.globals(),
            links,
            builds.notes().notes(),
            traits,
            builds.kinds().config(path).place(),
            warnings);
    HotCode hot =
        new HotCode(Urls.encode(path), function.expression(facts(outline)), outline.shape());
    return new HotModule(outline, hot);
  }

  private static Set<String> words(Tokens code) {
    return IntStream.range(0, code.size())
        .filter(code::isWord)
        .mapToObj(code::text)
        .collect(Collectors.toSet());
  }

  private static boolean callsEval(Tokens code) {
    return IntStream.range(0, code.size())
        .anyMatch(
            i -> code.isWord(i, "eval") && code.is(i + 1, "(") && !code.is(code.after(i + 1), "{"));
  }

  /** The statements that tell frameworks of the module, once it has run. */
  private String frameworkFacts(Tokens code, List<Tokens> source) {
    Set<String> imports =
        marks.asked().stream().map(ImportMarks.Asked::specifier).collect(Collectors.toSet());
    StringBuilder statements = new StringBuilder();
    for (Framework framework : sources.frameworks()) {
      String facts = framework.hotFacts(code, source, imports);
      if (facts != null) {
        statements.append(
            "\n"
                + ModuleFunction.SERVICES
                + ".tell("
                + Json.quote(framework.name())
                + ","
                + facts
                + ");");
      }
    }
    return statements.toString();
  }

  private void note(Outline.Trait trait, boolean holds) {
    if (holds) {
      traits.add(trait);
    }
  }

  private static boolean isCommonJs(Metafile meta) {
    return meta.outputs().values().stream()
        .anyMatch(output -> meta.commonJs().contains(output.entryPoint()));
  }

  /** Stubs import without attributes, which only a JSON file among the sources can do without. */
  private boolean needsAttributes(int mark) {
    String target = marks.asked().get(mark).target();
    return target == null || !AssetPaths.type(target).equals("json");
  }

  /** Code may run in any bundle, or in none, so its links start at the site's root. */
  private List<String> resolveLinks(String text, List<Edit> edits) {
    Set<String> links = new TreeSet<>();
    for (LinkToken token : LinkToken.findAll(text)) {
      String file = token.target();
      if (token.followsTarget()) {
        links.add(text.substring(token.start(), token.end()));
        if (sources.types().isScript(file)) {
          file =
              Libraries.unpublished(file) != null ? file : sources.conventions().outputName(file);
        } else if (sources.types().isStyleSource(file)) {
          file = sources.types().compiledName(file);
        }
      }
      edits.add(
          new Edit(
              token.start(),
              token.end(),
              token.url("index.html", file, sources.settings().served())));
    }
    return List.copyOf(links);
  }

  /**
   * esbuild has made a var of each const, so the source is asked. In doubt, an export may change.
   */
  private static boolean exportsVariable(ModuleSyntax syntax, List<Tokens> source) {
    Map<String, Boolean> variables = new HashMap<>();
    for (Tokens script : source) {
      Declaration.in(script)
          .forEach(one -> variables.merge(one.name(), one.isVariable(), Boolean::logicalOr));
    }
    return syntax.exports.values().stream()
        .anyMatch(
            local ->
                !syntax.bindings.containsKey(local)
                    && variables.getOrDefault(local, !local.endsWith("_default")));
  }

  private static String expression(ModuleSyntax.Binding binding) {
    return ModuleFunction.IMPORTS
        + ".d"
        + binding.mark()
        + (binding.name().equals("*") ? "" : "." + binding.name());
  }

  /** The same for each importer that means the same file. */
  private String id(ImportMarks.Asked asked) {
    String relative =
        asked.specifier().startsWith(".") ? AssetPaths.resolve(path, asked.specifier()) : null;
    return asked.target() != null
        ? Urls.encode(asked.target())
        : "+" + Urls.encode(relative != null ? "./" + relative : asked.specifier());
  }

  private List<Outline.Import> imports(ModuleSyntax syntax, Set<String> used) {
    List<Outline.Import> imports = new ArrayList<>();
    Map<Integer, Set<String>> checked = new HashMap<>();
    for (ModuleSyntax.Binding binding : syntax.bindings.values()) {
      // TypeScript lets a module pass on a type, so a name that only its exports have is not
      // checked.
      if (!binding.name().equals("*")
          && (FileTypes.isJavaScript(path) || used.contains(expression(binding)))) {
        checked
            .computeIfAbsent(binding.mark(), unused -> new LinkedHashSet<>())
            .add(binding.name());
      }
    }
    for (ImportMarks.Asked asked : marks.asked()) {
      int mark = imports.size();
      Outline.Manner manner = manner(asked, mark, syntax);
      List<String> names = List.copyOf(checked.getOrDefault(mark, Set.of()));
      // esbuild gives these importers the default export of a CommonJS file as Node.js does.
      boolean asInNode = AssetPaths.type(path).startsWith("m");
      String key =
          id(asked) + (manner == Outline.Manner.BARE ? "!" : asInNode && !asked.lazy() ? "!m" : "");
      boolean whole = manner != Outline.Manner.NAMED;
      for (Map.Entry<String, ModuleSyntax.Binding> binding : syntax.bindings.entrySet()) {
        whole |=
            binding.getValue().mark() == mark
                && (binding.getValue().name().equals("*")
                    || syntax.exports.containsValue(binding.getKey()));
      }
      imports.add(new Outline.Import(asked.specifier(), asked.target(), manner, key, names, whole));
    }
    return imports;
  }

  private Outline.Manner manner(ImportMarks.Asked asked, int mark, ModuleSyntax syntax) {
    if (asked.lazy()) {
      return Outline.Manner.LAZY;
    }
    if (syntax.stars.contains(mark)) {
      return Outline.Manner.STAR;
    }
    if (syntax.withNames.contains(mark)) {
      return Outline.Manner.NAMED;
    }
    return sources.types().isStyle(requireNonNullElse(asked.target(), asked.specifier()))
        ? Outline.Manner.STYLE
        : Outline.Manner.BARE;
  }

  private static List<Outline.Export> exports(ModuleSyntax syntax) {
    List<Outline.Export> exports = new ArrayList<>();
    syntax.exports.forEach(
        (name, local) -> {
          ModuleSyntax.Binding binding = syntax.bindings.get(local);
          exports.add(
              binding == null || binding.name().equals("*")
                  ? new Outline.Export(name, -1, "")
                  : new Outline.Export(name, binding.mark(), binding.name()));
        });
    return exports;
  }

  /** The names that the module takes from another; nothing if it may take any. */
  private static String needs(Outline.Import one) {
    return Stub.takesOnlyItsNames(one) ? "," + Json.array(one.names()) : "";
  }

  /** What registry.js needs to know of the imports, in ASCII, since a page may have any charset. */
  private static String facts(Outline outline) {
    StringJoiner imports = new StringJoiner(",", "[", "]");
    StringJoiner specifiers = new StringJoiner(",", "{", "}");
    List<Integer> stars = new ArrayList<>();
    for (int i = 0; i < outline.imports().size(); i++) {
      Outline.Import one = outline.imports().get(i);
      String id = one.target() == null ? null : Urls.encode(one.target());
      boolean runs = one.manner() != Outline.Manner.STYLE && one.manner() != Outline.Manner.LAZY;
      imports.add(
          runs
              ? "[" + Json.quote(id) + "," + Json.quote(one.key()) + needs(one) + "]"
              : "[null,null]");
      if (id != null && one.specifier().chars().allMatch(c -> c < 128)) {
        specifiers.add(Json.quote(one.specifier()) + ":" + Json.quote(id));
      }
      if (one.manner() == Outline.Manner.STAR) {
        stars.add(i);
      }
    }
    return "{imports:"
        + imports
        + ",stars:"
        + stars
        + ",specifiers:"
        + specifiers
        + ",waits:"
        + outline.has(Outline.Trait.WAITS)
        + "}";
  }
}
