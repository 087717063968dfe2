package dev.assetline.web.internal.bundler.options;

import com.google.gson.JsonObject;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Compilers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.Uses;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The settings as esbuild's flags. */
public final class EsbuildFlags {
  private final Sources sources;
  private final SiteSettings settings;

  /** How far code is minified, if the settings ask for that at all. */
  public enum Minify {
    FULLY("--minify"),
    /** For code that was minified before. */
    WHITESPACE("--minify-whitespace"),
    /**
     * For CSS modules, whose classes must have the same names in each build, and for code that
     * reads names.
     */
    KEEPING_NAMES("--minify-whitespace", "--minify-syntax"),
    NOT;

    @SuppressWarnings("ImmutableEnumChecker")
    private final List<String> flags;

    Minify(String... flags) {
      this.flags = List.of(flags);
    }

    public static Minify of(String path) {
      return Conventions.isMinified(path) ? WHITESPACE : FULLY;
    }
  }

  public EsbuildFlags(Sources sources) {
    this.sources = sources;
    this.settings = sources.settings();
  }

  public List<String> common(Minify minify) {
    // Without its attributes, an import that is left to the browser cannot work at all.
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--target=" + settings.compiling().target(), "--supported:import-attributes=true"));
    if (settings.finish().minify()) {
      flags.addAll(minify.flags);
    }
    if (settings.hasMaps()) {
      flags.add("--sourcemap=external");
    }
    return flags;
  }

  /** How a bundle's imports of libraries are resolved and read. */
  public List<String> forBundles() {
    List<String> flags =
        new ArrayList<>(
            List.of(
                "--loader:.js=jsx",
                "--conditions=" + String.join(",", Aliases.conditions(sources))));
    // Libraries that were written for Node.js or for webpack expect it.
    if (!settings.compiling().define().containsKey("global")) {
      flags.add("--define:global=globalThis");
    }
    Set<String> fields = new LinkedHashSet<>();
    for (Language language : sources.types().languages()) {
      fields.addAll(
          language.conditions().isEmpty() || !language.isInstalled(sources)
              ? List.of()
              : language.conditions());
    }
    List<String> named = settings.config().resolving().mainFields();
    named = named.isEmpty() ? settings.layout().mainFields() : named;
    if (!fields.isEmpty() || !named.isEmpty()) {
      fields.addAll(named.isEmpty() ? List.of("browser", "module") : named);
      fields.add("main");
      flags.add("--main-fields=" + String.join(",", fields));
    }
    return flags;
  }

  public List<String> forStyles(Minify minify) {
    List<String> flags = common(minify);
    String own = Compilers.text(settings.config().options("build"), "cssTarget");
    // A target in the pom wins.
    if (own != null
        && own.matches("([a-z]+[\\d.]+,?)+")
        && settings.compiling().target().equals(SettingsBuilder.USUAL_TARGET)) {
      flags.set(0, "--target=" + own);
    }
    flags.add("--tsconfig-raw={}");
    return flags;
  }

  /** As much of this minifying as the site's scripts bear. */
  public Minify ofScripts(Minify minify) {
    boolean keepsNames =
        settings.finish().minify()
            && minify == Minify.FULLY
            && (JsonMembers.text(settings.config().options("build"), "keepVariables").equals("true")
                || sources.context().ask(Uses.READS_NAMES));
    return keepsNames ? Minify.KEEPING_NAMES : minify;
  }

  public List<String> forScripts(Minify minify) {
    JsonObject own = settings.config().options("build");
    List<String> flags = common(ofScripts(minify));
    Compilers.texts(own, "drop").forEach(what -> flags.add("--drop:" + what));
    Compilers.texts(own, "pure").forEach(call -> flags.add("--pure:" + call));
    if (settings.finish().minify() && JsonMembers.text(own, "keepNames").equals("true")) {
      flags.add("--keep-names");
    }
    for (Map.Entry<String, String> name : Defines.of(sources).entrySet()) {
      flags.add("--define:" + name.getKey() + "=" + name.getValue());
    }
    return flags;
  }
}
