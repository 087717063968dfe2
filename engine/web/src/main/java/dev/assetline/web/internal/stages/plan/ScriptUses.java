package dev.assetline.web.internal.stages.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.scripts.FileUrl;
import dev.assetline.web.internal.bundler.scripts.GlobImport;
import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptKinds;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.links.LinkPaths;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.ProjectFiles;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.UnfollowedOptions;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ImportMeta;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import dev.assetline.web.internal.tools.Esbuild;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Finds the scripts that a script has a browser fetch: its workers, and a classic script's imports.
 */
final class ScriptUses {
  /** An MPEG transport stream is made of packets of this size, each of which starts with a "G". */
  private static final int PACKET = 188;

  private static final String[] FETCHING_QUERIES = {"url", "worker", "sharedworker", "no-inline"};

  private final Sources sources;
  private final Esbuild esbuild;
  private final ScriptChecks checks;
  private final List<Uses.Target> targets = new ArrayList<>();

  ScriptUses(Sources sources, Esbuild esbuild, ScriptChecks checks) {
    this.checks = checks;
    this.sources = sources;
    this.esbuild = esbuild;
  }

  Uses of(Asset script) throws InterruptedException {
    String path = script.path();
    boolean huge = script.size() > SourceText.LARGEST;
    byte[] content = huge ? new byte[1] : Content.shared(script);
    String bytes = new String(content, ISO_8859_1);
    List<Uses.Trait> traits = new ArrayList<>();

    if (bytes.contains("angular") && (bytes.contains("$scope") || bytes.contains(".module("))) {
      traits.add(Uses.Trait.READS_NAMES);
    }
    if (AssetPaths.type(path).endsWith("ts") && (huge || isVideo(bytes))) {
      if (!sources.conventions().publication().isNamed(path)
          || sources.conventions().isEntry(path)) {
        reportVideo();
      }
      return Uses.ofScript(List.of(), List.of(), List.of());
    }
    List<String> imports =
        FileTypes.isJavaScript(path) && !Conventions.isToolFile(path) && Import.mayBeIn(bytes)
            ? imported(Document.source(path), new String(content, UTF_8), sources.settings())
            : List.of();
    try {
      if (ScriptLinks.makesEntries(path) && !Conventions.isMinified(path) && !huge) {
        if (!checks.faultsOf(path, bytes, sources).isEmpty()) {
          traits.add(Uses.Trait.FAULTY);
        }
      }
      if (ScriptLinks.makesEntries(path)
          && (ScriptEdits.mayApply(bytes) || mayHaveQuery(bytes) || bytes.indexOf(0) >= 0)) {
        find(path, sources.text(script));
      }
    } catch (AssetException unreadable) {
      // The job that needs this script reports that.
    }
    return Uses.ofScript(targets, imports, traits);
  }

  /** The sorted asset paths that a script, which need not be among the sources, imports. */
  static List<String> imported(Document script, String text, SiteSettings settings) {
    LinkPaths links = new LinkPaths(script, "", settings);
    Set<String> paths = new TreeSet<>();
    for (Import one :
        Import.mayBeIn(text) ? Import.in(ScriptTokenizer.read(text)) : List.<Import>of()) {
      if (one.form() != Import.Form.REQUIRE && !one.isComputed() && Urls.isPath(one.specifier())) {
        paths.addAll(links.candidates(Urls.withoutSuffix(one.specifier()), false));
      }
    }
    return List.copyOf(paths);
  }

  private static boolean mayHaveQuery(String text) {
    for (char sign : new char[] {'?', '&'}) {
      for (int at = text.indexOf(sign); at >= 0; at = text.indexOf(sign, at + 1)) {
        for (String word : FETCHING_QUERIES) {
          if (text.startsWith(word, at + 1)) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean isVideo(String bytes) {
    return bytes.startsWith("G")
        && (bytes.length() <= PACKET || bytes.charAt(PACKET) == 'G')
        && bytes.chars().limit(PACKET).anyMatch(c -> c == 0 || c == 0xff)
        && !bytes.startsWith("G\0e\0"); // The text of a script in UTF-16 may start so.
  }

  private void reportVideo() {
    sources.report(
        Diagnostic.error(
                "This looks like a video, but its extension makes it TypeScript, so it is not published.")
            .withCure(
                "Move it, with its playlist, into a folder that <publicDirectory> names. Files there are published as they are."));
  }

  private void find(String path, String text) throws InterruptedException {
    ScriptKinds kinds = new ScriptKinds(sources, esbuild);
    ScriptImports imports = new ScriptImports(sources, kinds.config(path));
    for (Tokens code : ScriptImports.tokens(path, text, sources.types())) {
      for (Import one : Import.in(code)) {
        if (one.isComputed() && ImportSuffix.of(one.specifier()) != null) {
          ScriptLinks.imported(one, path, sources)
              .values()
              .forEach(file -> addFetched(one.specifier(), file));
        } else if (ImportSuffix.of(one.specifier()) != null) {
          addFetched(one.specifier(), imports.find(one.specifier(), path));
        }
      }
      for (int i = 0; i < code.size(); i++) {
        ImportMeta meta = ImportMeta.at(code, i);
        if (meta != null && meta.member().equals("glob")) {
          for (String specifier :
              GlobImport.read(path, code, meta.last(), "", sources).specifiers()) {
            addFetched(
                specifier,
                ImportSuffix.of(specifier) == null ? null : imports.find(specifier, path));
          }
        }
        FileUrl url = FileUrl.around(code, meta);
        if (url != null) {
          add(ScriptLinks.target(Urls.withoutSuffix(url.link()), path, sources), url.use());
        }
      }
    }
    List<Import> lazy = FileTypes.isJavaScript(path) ? kinds.lazyImports(path) : List.of();
    if (!lazy.isEmpty() && kinds.of(path) == ScriptKinds.Kind.LAZY) {
      for (Import call : lazy) {
        ScriptLinks.imported(call, path, sources).values().forEach(file -> add(file, Use.IMPORT));
      }
    }
  }

  /** Adds a file if its import has a browser fetch it. */
  private void addFetched(String specifier, @Nullable String file) {
    if (ImportSuffix.isOfWorker(specifier)
        || (ImportSuffix.of(specifier) == ImportSuffix.URL
            && !(file != null && ScriptLinks.isLinkedAsText(file, sources)))
        || ImportSuffix.of(specifier) == ImportSuffix.FILE) {
      add(file, ImportSuffix.isOfWorker(specifier) ? Use.CLASSIC : Use.SCRIPT);
    }
  }

  private void add(@Nullable String file, Use use) {
    if (file != null
        && use == Use.CLASSIC
        && sources.settings().finish().publicPath().contains("//")) {
      Path script = new ProjectFiles(sources).onDisk(sources.context().job().path());
      new UnfollowedOptions()
          .add(
              "worker",
              Diagnostic.error(
                      "Browsers start no worker from another origin than the page's, and publicPath names one.")
                  .in(script.toString()))
          .report(sources);
    }
    if (file != null
        && sources.types().isStyle(file)
        && !Libraries.isLibraryPath(file)
        && (sources.settings().layout().startsAtPages()
            || sources.settings().packages().sharedAt(file) != null)) {
      targets.add(new Uses.Target(List.of(file), Use.STYLESHEET));
    }
    if (file != null && sources.types().isScript(file)) {
      targets.add(new Uses.Target(List.of(Libraries.published(file)), use));
    }
  }
}
