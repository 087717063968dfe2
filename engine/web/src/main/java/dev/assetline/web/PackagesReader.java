package dev.assetline.web;

import static java.util.Objects.requireNonNull;

import dev.assetline.web.host.Application;
import dev.assetline.web.host.SharedPackage;
import dev.assetline.web.internal.application.TemplateFolders;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks the settings by which modules share sources, and turns them into those of a pipeline. */
record PackagesReader(Settings given, Values values, Places places) {
  /** The name under which this module's own sources are shared; empty if they make a site. */
  String ownName() {
    String name = places.packageName;
    if (name.isEmpty()) {
      return name;
    }
    if (!SharedPackage.isName(name)) {
      values.refuse(Parameter.PACKAGE_NAME, "Use an npm name in lower case, such as @acme/ui.");
    } else if (!given.inputs.isEmpty()
        || !given.transforms.isEmpty()
        || !given.bundles.isEmpty()
        || values.path(Parameter.PUBLIC_DIRECTORY) != null
        || !values.text(Parameter.SCRIPT, "").isEmpty()) {
      values.refuse(
          Parameter.PACKAGE_NAME,
          "A package is one folder of sources, which each application builds. Remove <inputs>, <transforms>, <bundles>, <publicDirectory> and <script>, or give them an execution of their own.");
    }
    return name;
  }

  /** Adds the other modules' sources and templates to the site's own. */
  void addTo(
      SettingsBuilder settings,
      List<SiteSettings.Source> sources,
      List<SiteSettings.Templates> templates) {
    Map<String, SiteSettings.Shared> all = new LinkedHashMap<>();
    for (SharedPackage one : given.packages) {
      SiteSettings.Shared shared =
          new SiteSettings.Shared(
              one.name(),
              Libraries.published(Libraries.FOLDER + one.name()),
              one.sources(),
              one.libraries());
      SiteSettings.Shared rival = all.put(one.name(), shared);
      if (rival != null) {
        values.refuse(
            Parameter.PACKAGE_NAME.key,
            one.name(),
            "Both "
                + rival.directory()
                + " and "
                + one.sources()
                + " have this name. Rename one, or remove one dependency.");
      } else if (!SharedPackage.isName(one.name())) {
        values.refuse(
            Parameter.PACKAGE_NAME.key,
            one.name(),
            "Use an npm name in lower case, such as @acme/ui.");
      } else if (!values.text(Parameter.SCRIPT, "").isEmpty()) {
        values.refuse(
            Parameter.SCRIPT,
            "The project's own tool cannot import "
                + one.name()
                + ", a module that this one depends on, and the links in its templates would be dead. Remove <script>, or that dependency.");
      }
      sources.add(
          new SiteSettings.Source(one.sources(), shared.folder(), one.includes(), one.excludes()));
      if (!values.list(Parameter.TEMPLATES).equals(List.of("none"))) {
        templates.addAll(templatesOf(one, shared));
      }
    }
    settings
        .sources(sources)
        .templates(places.packageName.isEmpty() ? templates : List.of())
        .shared(List.copyOf(all.values()));
  }

  private List<SiteSettings.Templates> templatesOf(SharedPackage one, SiteSettings.Shared shared) {
    Application app = places.application;
    TemplateFolders copied =
        new TemplateFolders(
            new Application(
                one.name(), app.code(), app.classes(), one.resources(), null, false, false));
    List<SiteSettings.Templates> found = new ArrayList<>();
    for (Path folder :
        one.resources().stream()
            .filter(rule -> rule.target().equals(app.classes()))
            .map(rule -> rule.directory().resolve("templates"))
            .distinct()
            .toList()) {
      SiteSettings.Templates own = requireNonNull(copied.describe(folder));
      found.add(
          new SiteSettings.Templates(folder, own.accepts(), own.target(), own.filter(), shared));
    }
    return found;
  }
}
