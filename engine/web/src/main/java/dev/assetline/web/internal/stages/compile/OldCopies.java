package dev.assetline.web.internal.stages.compile;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.Context;
import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.OtherFiles;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.Outputs;
import dev.assetline.web.internal.model.handover.pages.LinkedStyles;
import dev.assetline.web.internal.syntax.StyleTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Warns where pages link the CSS that an earlier build tool wrote, and not its source. Nothing
 * records where such a file came from, so it is known by its class names.
 */
final class OldCopies {
  /** Reports the linked copies of these stylesheets, and counts them. */
  static final Query<List<String>, Integer> OF = Query.named("look for old copies of");

  /** Fewer could be the same by chance. */
  private static final int FEWEST_CLASSES = 3;

  /** Below 1, since the source may have been edited after the copy was written. */
  private static final double SHARE_IN_COMMON = 0.8;

  private final Context context;
  private final SiteModel site;

  OldCopies(Context context, SiteModel site) {
    this.context = context;
    this.site = site;
  }

  /** Those sources of {@code stylesheets} whose result neither a page nor a script loads. */
  List<String> unloaded(Map<String, Asset> stylesheets, List<Outputs.ScriptStyles> ofScripts) {
    List<String> sources = new ArrayList<>();
    for (Map.Entry<String, Asset> compiled : stylesheets.entrySet()) {
      String source = compiled.getKey();
      Asset file = compiled.getValue();
      if (isOwn(source)
          && !Conventions.isMinified(source)
          && !site.conventions().isNamedToKeep(file.path())
          && !context.ask(LinkedStyles.OF_SITE).names().contains(file.path())) {
        sources.add(source);
      }
    }
    for (Outputs.ScriptStyles styles : ofScripts) {
      sources.removeAll(styles.sheets());
    }
    return sources;
  }

  int warn(List<String> unloaded) throws IOException {
    Map<String, Set<String>> bySource = classesOfCompiled(unloaded);
    LinkedStyles linked = context.ask(LinkedStyles.OF_SITE);
    int found = 0;
    for (String path : bySource.isEmpty() ? List.<String>of() : linked.names()) {
      Asset css = findPlain(path);
      String source = css == null ? null : sourceOf(classes(content(css)), bySource);
      if (css != null && source != null && !isPartOf(source, path, linked)) {
        context.report(warning(path, css, source));
        found++;
      }
    }
    return found;
  }

  /** A source has the class names of a file that it imports, too. */
  private boolean isPartOf(String source, String css, LinkedStyles linked) {
    Language language = site.types().language(source);
    return linked.parts().contains(css)
        || (language != null
            && UnmarkedPartials.isImported(css, language, new Sources(context, site)));
  }

  private static boolean isOwn(String path) {
    return !Libraries.isLibraryPath(path) && !Conventions.isVendored(path);
  }

  private Map<String, Set<String>> classesOfCompiled(List<String> sources) {
    Map<String, Set<String>> bySource = new LinkedHashMap<>();
    for (String source : sources) {
      for (Asset compiled : context.ask(Outputs.OF_SOURCE.about(source)).files()) {
        // CSS needs no compiler, unless most of its result is not written in it.
        if (!FileTypes.isCss(source) || compiled.size() > 2 * context.read(source).size()) {
          bySource.put(source, classes(compiled.bytes()));
        }
      }
    }
    return bySource;
  }

  private @Nullable Asset findPlain(String path) {
    if (!FileTypes.isCss(path) || !isOwn(path)) {
      return null;
    }
    OtherFiles others = new OtherFiles(context, site);
    return context
        .find(path)
        .or(() -> others.findPublic(path))
        .or(() -> others.findOfApplication(path))
        .filter(css -> css.size() <= SourceText.LARGEST)
        .orElse(null);
  }

  private byte[] content(Asset css) throws IOException {
    return css.hasContent()
        ? css.bytes()
        : Files.readAllBytes(context.dependOn(css.file().orElseThrow()));
  }

  private static Set<String> classes(byte[] css) {
    Tokens tokens = StyleTokenizer.read(new String(css, UTF_8));
    Set<String> names = new HashSet<>();
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.is(i - 1, ".")
          && tokens.kind(i) == Tokens.Kind.NAME
          && !Character.isDigit(tokens.source().charAt(tokens.start(i)))) {
        names.add(tokens.text(i));
      }
    }
    return names;
  }

  private static @Nullable String sourceOf(Set<String> classes, Map<String, Set<String>> bySource) {
    for (Map.Entry<String, Set<String>> source : bySource.entrySet()) {
      long common = source.getValue().stream().filter(classes::contains).count();
      if (common >= FEWEST_CLASSES
          && common >= SHARE_IN_COMMON * Math.max(classes.size(), source.getValue().size())) {
        return source.getKey();
      }
    }
    return null;
  }

  private Diagnostic warning(String path, Asset copy, String source) {
    return Diagnostic.warning(
            "This looks like what another tool once compiled from "
                + source
                + ". The pages link this copy, so an edit of that source will not show.")
        .in(context.exists(path) ? path : copy.file().orElseThrow().toString())
        .withCure(
            "Link "
                + source
                + " in its place, and delete this file. If the site loads both, list "
                + site.types().compiledName(source)
                + " in <keepNames>.");
  }
}
