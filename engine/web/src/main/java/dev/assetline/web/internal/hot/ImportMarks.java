package dev.assetline.web.internal.hot;

import static java.util.Objects.requireNonNull;

import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.Builds;
import dev.assetline.web.internal.bundler.GraphPlugin;
import dev.assetline.web.internal.bundler.ResolveLoadHook;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.syntax.Wildcard;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Keeps other modules out of one module's build, and leaves a numbered mark for each. Files that
 * are imported as values, such as an image's URL or a CSS module's classes, become part of the
 * module.
 */
final class ImportMarks implements ResolveLoadHook {
  static final String MARK = "__ASSETLINE_IMPORT_";

  private final Builds builds;
  private final String module;
  private final List<Asked> asked = new ArrayList<>();

  private boolean unfit;

  /** An import, by the number in its mark. {@code target} is null unless it is a source. */
  record Asked(String specifier, @Nullable String target, boolean lazy) {}

  ImportMarks(Builds builds, String module) {
    this.builds = builds;
    this.module = module;
  }

  @Override
  public EsbuildPlugin.@Nullable Answer resolve(
      String specifier, String importer, String kind, GraphPlugin usual) {
    if (!importer.equals(module)
        || (ImportSuffix.of(specifier) != null && !kind.equals(EsbuildPlugin.LAZY_IMPORT))) {
      return null;
    }

    Sources sources = builds.sources();
    boolean lazy = kind.equals(EsbuildPlugin.LAZY_IMPORT);
    unfit |= !lazy && !kind.equals(EsbuildPlugin.IMPORT);
    // A component or an instance has imports of its own, so it is linked as a library is.
    boolean linked =
        (specifier.endsWith(".wasm") && usual.asksForInstance(specifier, module))
            || sources.frameworks().stream()
                .anyMatch(framework -> framework.asksForComponent(specifier, module, sources));
    String target = linked ? null : sourceOf(specifier, module, builds);
    target = target != null ? target : usual.block(specifier, importer);
    boolean style = target != null && sources.types().isStyle(target);
    if (target != null && !lazy && !style && !HotModule.isModule(target, sources.types())) {
      return null;
    }
    asked.add(new Asked(specifier, target, lazy));
    return style && !lazy && FileTypes.isCssModule(requireNonNull(target))
        ? null
        : EsbuildPlugin.Answer.external(MARK + (asked.size() - 1));
  }

  /** The source whose module an import asks for; null if it asks for something else. */
  static @Nullable String sourceOf(String specifier, String importer, Builds builds) {
    Sources sources = builds.sources();
    return Urls.isAbsolute(specifier)
            || ImportSuffix.of(specifier) != null
            || Wildcard.covers(sources.settings().compiling().external(), specifier)
        ? null
        : new ScriptImports(sources, builds.kinds().config(importer)).find(specifier, importer);
  }

  List<Asked> asked() {
    return asked;
  }

  /** Whether it has an import that only a bundler can carry out, such as a require. */
  boolean isUnfit() {
    return unfit;
  }
}
