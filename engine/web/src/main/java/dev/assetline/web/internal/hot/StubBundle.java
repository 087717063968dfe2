package dev.assetline.web.internal.hot;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.GraphPlugin;
import dev.assetline.web.internal.bundler.ResolveLoadHook;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Serves one build in which {@link Stub}s stand for the hot modules. */
final class StubBundle implements ResolveLoadHook {
  private static final String PROVIDERS = EsbuildPlugin.VIRTUAL + "provide/";
  private static final String SETUP = EsbuildPlugin.VIRTUAL + "frameworks.js";

  private final Sources sources;
  private final List<String> entries;
  private final Map<String, Outline> hot;
  private final String setup;
  private final Map<String, Provided> providers = new HashMap<>();
  private final Set<@Nullable String> stubStyles = new HashSet<>();
  private final Set<String> neededByCold = new HashSet<>();
  private final Map<String, String> coldVersions = new TreeMap<>();

  /** Where the imports of each file have led. The same text may come to mean another file. */
  private final Map<String, SortedSet<String>> targets = new HashMap<>();

  /** The imports of barrels so large that linking all of them would take seconds. */
  private final Set<Outline.Import> partial = new HashSet<>();

  private record Provided(String importer, Outline.Import what) {}

  /** {@code setup} is a script that must run before any library; it may be empty. */
  StubBundle(Sources sources, List<String> entries, Map<String, Outline> hot, String setup) {
    this.sources = sources;
    this.entries = entries;
    this.hot = hot;
    this.setup = setup;
  }

  @Override
  public EsbuildPlugin.Answer resolve(
      String specifier, String importer, String kind, GraphPlugin usual)
      throws InterruptedException {
    Outline outline = hot.get(importer);
    Provided provided = providers.get(importer);
    if (specifier.equals(SETUP)) {
      return usual.follow(specifier, "");
    }
    if (provided != null) {
      return cold(provided.what().specifier(), provided.importer(), kind, usual);
    }
    if (outline == null) {
      return cold(specifier, importer, kind, usual);
    }

    if (!specifier.startsWith(Stub.IMPORT) && !specifier.startsWith(Stub.PROVIDER)) {
      if (outline.imports().stream().noneMatch(one -> one.specifier().equals(specifier))) {
        return usual.resolveAsUsual(specifier, importer, kind); // One that the bundler has added.
      }
      outline.imports().stream()
          .filter(one -> one.manner() == Outline.Manner.STYLE)
          .map(Outline.Import::target)
          .forEach(stubStyles::add);
      return cold(specifier, importer, kind, usual);
    }
    Outline.Import one =
        outline
            .imports()
            .get(Integer.parseInt(specifier.substring(specifier.lastIndexOf(':') + 1)));
    if (specifier.startsWith(Stub.PROVIDER)) {
      String path =
          PROVIDERS
              + Hashes.sha256(one.key() + (partial.contains(one) ? one.names() : ""))
                  .substring(0, 12)
              + (one.key().endsWith("!m") ? ".mjs" : ".js");
      providers.putIfAbsent(path, new Provided(importer, one));
      return usual.follow(path, importer);
    }
    return usual.follow(requireNonNull(one.target()), importer);
  }

  private EsbuildPlugin.Answer cold(
      String specifier, String importer, String kind, GraphPlugin usual)
      throws InterruptedException {
    EsbuildPlugin.Answer answer = usual.resolveAsUsual(specifier, importer, kind);
    String target = usual.target(answer);
    if (target != null) {
      targets.computeIfAbsent(Urls.encode(importer), unused -> new TreeSet<>()).add(target);
    }
    if (target != null && hot.containsKey(target)) {
      neededByCold.add(target);
    }
    return answer;
  }

  @Override
  public EsbuildPlugin.Answer load(String path, String file, GraphPlugin usual)
      throws InterruptedException {
    Outline outline = hot.get(path);
    Provided provided = providers.get(path);
    if (outline != null) {
      if (outline.has(Outline.Trait.IMPORTS_ANY)) {
        usual.imports().addUnknown();
      }
      for (Outline.Import one : outline.imports()) {
        if (Stub.canProvideSome(one) && usual.isLargeBarrel(one.specifier())) {
          partial.add(one);
        }
      }
      // TypeScript has rules of its own for exports, and its tsconfig may make a script strict.
      boolean typed =
          !FileTypes.isJavaScript(path) && !List.of("jsx", "json").contains(AssetPaths.type(path));
      return usual.standIn(
          path,
          Stub.of(path, outline, entries.contains(path), hot.keySet(), partial),
          typed ? "ts" : "js");
    }
    if (provided != null) {
      return usual.standIn(
          path,
          (setup.isEmpty() ? "" : "import \"" + SETUP + "\";\n")
              + (partial.contains(provided.what())
                  ? Stub.partialProvider(provided.what())
                  : Stub.provider(provided.what())),
          "js");
    }
    if (path.equals(SETUP)) {
      return usual.standIn(path, setup, "js");
    }
    EsbuildPlugin.Answer answer = usual.loadAsUsual(file);

    boolean onlyStyles =
        sources.types().isStyle(path)
            && !(FileTypes.isCssModule(path) && !stubStyles.contains(path));
    if (!Libraries.isLibraryPath(path)
        && !onlyStyles
        && answer.members().get("contents") instanceof byte[] code) {
      coldVersions.put(Urls.encode(path), Hashes.sha256(code).substring(0, 12));
    }
    return answer;
  }

  /** The hot modules that a cold one has imported, and that therefore cannot be hot. */
  Set<String> neededByCold() {
    return neededByCold;
  }

  Map<String, String> coldVersions() {
    Map<String, String> versions = new TreeMap<>(coldVersions);
    versions.replaceAll(
        (id, code) -> Hashes.sha256(code + targets.get(id)).substring(0, code.length()));
    return versions;
  }
}
