package dev.assetline.web.internal;

import dev.assetline.web.host.Host;
import dev.assetline.web.internal.less.Less;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.Language;
import dev.assetline.web.internal.model.LinkFinder;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.StyleStep;
import dev.assetline.web.internal.model.settings.Services;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.pages.PageLinks;
import dev.assetline.web.internal.pages.SvgLinks;
import dev.assetline.web.internal.pages.WebManifestLinks;
import dev.assetline.web.internal.pictures.Webp;
import dev.assetline.web.internal.postcss.PostCss;
import dev.assetline.web.internal.react.Preact;
import dev.assetline.web.internal.react.React;
import dev.assetline.web.internal.sass.Sass;
import dev.assetline.web.internal.svelte.Svelte;
import dev.assetline.web.internal.tailwind.Tailwind;
import dev.assetline.web.internal.tailwind.Tailwind3;
import dev.assetline.web.internal.tools.Esbuild;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.V8;
import dev.assetline.web.internal.vue.Vue;
import dev.assetline.web.internal.vue.VueJsx;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The one list of languages, frameworks and link finders, and the compilers that they run. */
final class Toolchain implements AutoCloseable {
  private final Esbuild esbuild;
  private final List<Language> languages = new ArrayList<>();
  private final V8 v8;
  private final SiteModel model;

  /** Starts nothing. The given languages and finders come before the standard ones. */
  Toolchain(SettingsBuilder given, List<Language> moreLanguages, List<LinkFinder> moreFinders) {
    this(given, moreLanguages, moreFinders, List.of());
  }

  Toolchain(
      SettingsBuilder given,
      List<Language> moreLanguages,
      List<LinkFinder> moreFinders,
      List<StyleStep> moreSteps) {
    SiteSettings settings = given.build();
    Services services = given.services();
    Executables executables = Executables.forThisMachine(settings.work().resolve("compilers"));
    Jars jars = jars(settings, services.host());
    v8 = new V8(executables, services.artifacts(), settings.compiling().compilerTimeout());
    esbuild =
        new Esbuild(
            executables,
            services.artifacts(),
            settings.executable("esbuild"),
            settings.compiling().compilerTimeout(),
            !settings.purpose().isRepeated());

    languages.addAll(moreLanguages);
    languages.add(new Sass(settings, executables));
    languages.add(new Less(v8));
    languages.add(new Tailwind(v8, esbuild));
    languages.add(new Vue(v8));
    languages.add(new Svelte(v8, esbuild));
    List<StyleStep> styleSteps = new ArrayList<>(moreSteps);
    styleSteps.add(new PostCss(v8, esbuild, List.of(new Tailwind3())));

    List<LinkFinder> finders = new ArrayList<>(moreFinders);
    PageLinks pages = new PageLinks();
    finders.add(pages);
    finders.add(new SvgLinks(pages));
    finders.add(new WebManifestLinks());

    FileTypes types = new FileTypes(languages);
    model =
        new SiteModel(
            settings,
            services,
            types,
            new Conventions(settings, types),
            jars,
            locked(settings, jars, services.host()),
            List.copyOf(finders),
            List.of(new React(), new Preact(), new VueJsx()),
            styleSteps);
  }

  private static @Nullable LockedPackages locked(SiteSettings settings, Jars jars, Host host) {
    SiteSettings.Lock lock = settings.packages().lock();
    return lock == null || !lock.supplies()
        ? null
        : new LockedPackages(
            lock.paths(), lock.importer(), jars, settings.packages().nodeModules(), host);
  }

  private static Jars jars(SiteSettings settings, Host host) {
    List<Path> jars = new ArrayList<>();
    for (TrackedFile jar : settings.packages().libraries()) {
      jars.add(jar.path());
    }
    List<Path> caches = new ArrayList<>();
    Optional.ofNullable(Executables.userCache(host.variables())).ifPresent(caches::add);
    caches.add(settings.work());
    return new Jars(jars, jar -> new TrackedFile(jar).content(), caches);
  }

  SiteModel model() {
    return model;
  }

  Webp webp() {
    return new Webp(v8.executables(), v8.artifacts(), v8.timeout());
  }

  V8 v8() {
    return v8;
  }

  Esbuild esbuild() {
    return esbuild;
  }

  @Override
  public void close() {
    esbuild.close();
    for (StyleStep step : model.styleSteps()) {
      step.close();
    }
    for (Language language : languages) {
      language.close();
    }
  }
}
