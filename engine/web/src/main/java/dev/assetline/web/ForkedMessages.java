package dev.assetline.web;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import dev.assetline.web.host.SharedPackage;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Writes and reads the settings that a forked build gets, and the result that it gives. */
final class ForkedMessages {
  private ForkedMessages() {}

  /** {@code filters} gets those of the copy rules, which go by their places in it. */
  static List<Object> of(Settings settings, List<CopyRule.Filter> filters) {
    List<Object> values = new ArrayList<>();
    for (Map.Entry<Parameter, List<String>> value : settings.values.entrySet()) {
      values.add(List.of(value.getKey().key, Values.withoutGaps(value.getValue())));
    }
    List<Object> inputs = new ArrayList<>();
    for (SiteSettings.Source one : settings.inputs) {
      inputs.add(List.of(one.directory(), one.targetPath(), one.includes(), one.excludes()));
    }
    List<Object> bundles = new ArrayList<>();
    for (SiteSettings.Bundle one : settings.bundles) {
      bundles.add(List.of(one.name(), one.includes()));
    }
    List<Object> libraries = new ArrayList<>();
    for (Settings.Library one : settings.libraries) {
      libraries.add(List.of(one.jar(), one.unlessDeclared()));
    }
    List<Object> packages = new ArrayList<>();
    for (SharedPackage one : settings.packages) {
      packages.add(
          List.of(
              one.name(),
              one.sources(),
              one.includes(),
              one.excludes(),
              of(one.resources(), filters),
              one.libraries()));
    }
    return Wire.of(
        settings.project,
        settings.code,
        settings.time.getEpochSecond() + "",
        settings.time.getNano(),
        settings.define,
        values,
        inputs,
        bundles,
        libraries,
        packages,
        settings.application == null ? List.of() : List.of(of(settings.application, filters)));
  }

  static Settings settings(Wire in, IntFunction<CopyRule.Filter> filters) {
    Settings settings =
        Settings.of(in.path())
            .code(in.paths())
            .time(Instant.ofEpochSecond(Long.parseLong(in.text()), in.number()));
    settings.define.putAll(in.table());
    for (Wire one : in.rows()) {
      settings = settings.set(one.text(), one.texts());
    }
    for (Wire one : in.rows()) {
      settings = settings.input(one.path(), one.text(), one.texts(), one.texts());
    }
    for (Wire one : in.rows()) {
      settings = settings.bundle(one.text(), one.texts());
    }
    for (Wire one : in.rows()) {
      settings = settings.library(one.path(), one.text());
    }
    for (Wire one : in.rows()) {
      settings =
          settings.sharedPackage(
              new SharedPackage(
                  one.text(),
                  one.path(),
                  one.texts(),
                  one.texts(),
                  rules(one, filters),
                  one.table()));
    }
    for (Wire one : in.rows()) {
      settings = settings.application(application(one, filters));
    }
    return settings;
  }

  private static List<Object> of(Application app, List<CopyRule.Filter> filters) {
    Application.War war = app.war();
    return List.of(
        war == null ? List.of() : List.of(war.sources(), war.exploded(), of(war.pages(), filters)),
        app.name(),
        app.code(),
        app.classes(),
        of(app.resources(), filters),
        app.contextPath(),
        app.running());
  }

  private static Application application(Wire in, IntFunction<CopyRule.Filter> filters) {
    Wire parts = in.list();
    Application.War war =
        parts.hasNext()
            ? new Application.War(parts.path(), parts.path(), rules(parts, filters))
            : null;
    return new Application(
        in.text(), in.path(), in.path(), rules(in, filters), war, in.flag(), in.flag());
  }

  private static List<Object> of(List<CopyRule> rules, List<CopyRule.Filter> filters) {
    List<Object> rows = new ArrayList<>();
    for (CopyRule rule : rules) {
      CopyRule.Filter filter = rule.filter();
      rows.add(
          List.of(
              filter == null ? -1 : filters.size(),
              rule.directory(),
              rule.includes(),
              rule.excludes(),
              rule.target()));
      if (filter != null) {
        filters.add(filter);
      }
    }
    return rows;
  }

  private static List<CopyRule> rules(Wire in, IntFunction<CopyRule.Filter> filters) {
    List<CopyRule> rules = new ArrayList<>();
    for (Wire one : in.rows()) {
      int filter = one.number();
      rules.add(
          new CopyRule(
              one.path(),
              one.texts(),
              one.texts(),
              one.path(),
              filter < 0 ? null : filters.apply(filter)));
    }
    return rules;
  }

  /** The site is on the disk. Its templates come along, since other tools may copy over them. */
  static List<Object> of(Result result) {
    List<Object> diagnostics = new ArrayList<>();
    for (List<Diagnostic> some : List.of(result.warnings(), result.errors())) {
      for (Diagnostic one : some) {
        diagnostics.add(
            List.of(
                one.isError(),
                one.message(),
                one.file(),
                one.line(),
                one.column(),
                one.sourceLine(),
                one.cure(),
                one.step(),
                one.asset()));
      }
    }
    List<Object> templates = new ArrayList<>();
    List<Object> files = new ArrayList<>();
    if (result.succeeded()) {
      result
          .templates()
          .forEach(
              (file, asset) ->
                  templates.add(
                      List.of(file, asset.path(), asset.file().orElse(file), asset.bytes())));
      result.files().forEach((file, asset) -> files.add(List.of(file, asset.path())));
    }
    return Wire.of(
        diagnostics,
        templates,
        files,
        result.inputs(),
        result.summary(),
        result.written(),
        result.deleted());
  }

  static Result result(Wire in) throws IOException {
    List<Diagnostic> diagnostics = new ArrayList<>();
    for (Wire one : in.rows()) {
      diagnostics.add(
          (one.flag() ? Diagnostic.error(one.text()) : Diagnostic.warning(one.text()))
              .in(one.text())
              .at(one.number(), one.number(), one.text())
              .withCure(one.text())
              .from(one.text(), one.text()));
    }
    Map<Path, Asset> templates = new HashMap<>();
    for (Wire one : in.rows()) {
      templates.put(one.path(), Asset.of(one.text(), one.path()).withBytes(one.bytes()));
    }
    Map<String, String> files = in.table();
    List<Path> inputs = in.paths();
    return new Result(
        diagnostics,
        in.text(),
        new Result.Effects(
            in.paths(),
            in.paths(),
            () -> onDisk(files, templates),
            () -> templates,
            () -> inputs,
            () -> 0));
  }

  private static Map<Path, Asset> onDisk(Map<String, String> paths, Map<Path, Asset> templates) {
    Map<Path, Asset> files = new HashMap<>(templates);
    for (Map.Entry<String, String> one : paths.entrySet()) {
      Path file = Path.of(one.getKey());
      try {
        files.put(
            file,
            templates.containsKey(file) ? templates.get(file) : Asset.of(one.getValue(), file));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return files;
  }
}
