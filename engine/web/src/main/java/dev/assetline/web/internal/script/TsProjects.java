package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.assetline.web.internal.bundler.scripts.JsonWithComments;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ConfigFiles;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tsconfigs that the project's own commands would check. */
record TsProjects(ScriptPackage front) {
  private static final Pattern NAMED =
      Pattern.compile(
          "(?:tsc|tsgo|svelte-check)\\b[^&|;]* (?:-p|--project|--tsconfig)[ =]([\\w./-]+)");
  private static final Pattern BUILDS = Pattern.compile("(tsc|tsgo)\\b[^&|;]* (-b|--build)\\b");

  /** None if the project has no tsconfig.json. */
  List<Path> all() {
    SiteSettings settings = front.settings();
    JsonObject scripts = JsonMembers.object(front.manifest(), "scripts");
    String build = JsonMembers.text(scripts, "build");
    List<Path> named =
        NAMED
            .matcher(build)
            .results()
            .map(one -> file(front.folder().resolve(one.group(1))))
            .filter(Files::exists)
            .toList();
    Path usual =
        new ConfigFiles(settings.sources().get(0).directory(), settings.project())
            .nearest(List.of("tsconfig.json"));
    Set<Path> seen = new HashSet<>();
    List<Path> found = new ArrayList<>();
    for (Path start : named.isEmpty() ? Stream.ofNullable(usual).toList() : named) {
      add(start, BUILDS.matcher(scripts.toString()).find(), seen, found);
    }
    return found;
  }

  private static Path file(Path named) {
    return (Files.isDirectory(named) ? named.resolve("tsconfig.json") : named).normalize();
  }

  private void add(Path file, boolean withReferences, Set<Path> seen, List<Path> found) {
    if (!seen.add(file)) {
      return;
    }
    JsonObject json = read(file);
    // Such a file only lists others, and plain tsc would check nothing.
    boolean list =
        json.has("references")
            && Stream.of("files", "include").anyMatch(json::has)
            && Stream.of("files", "include")
                .allMatch(name -> !(json.get(name) instanceof JsonArray items) || items.isEmpty());
    if (!list) {
      found.add(file);
    }
    if ((list || withReferences) && json.get("references") instanceof JsonArray references) {
      references.forEach(
          one -> add(file(file.resolveSibling(JsonMembers.text(one, "path"))), true, seen, found));
    }
  }

  static JsonObject read(Path file) {
    return JsonWithComments.parse(requireNonNullElse(ConfigFiles.text(file), ""), file.toString());
  }

  /**
   * The text of a tsconfig that adds our declarations to the project's own, or else to defaults.
   */
  String withDeclarations(@Nullable Path own, Path declarations, Mirror mirror) {
    JsonObject json = new JsonObject();
    JsonArray files = new JsonArray();
    files.add(slashed(declarations));
    json.add("files", files);
    JsonObject given = own == null ? new JsonObject() : read(own);
    if (own == null) {
      json.add(
          "compilerOptions",
          JsonParser.parseString(
              "{target: esnext, module: esnext, moduleResolution: bundler, jsx: preserve, resolveJsonModule: true, esModuleInterop: true, allowImportingTsExtensions: true, skipLibCheck: true, noEmit: true}"));
    } else {
      json.addProperty("extends", slashed(mirror.of(own)));
      if (given.get("files") instanceof JsonArray listed) {
        listed.forEach(one -> files.add(slashed(mirror.of(own.resolveSibling(one.getAsString())))));
      }
    }
    if (!given.has("include") && !given.has("files")) {
      JsonArray include = new JsonArray();
      include.add(slashed(mirror.of(front.settings().sources().get(0).directory())));
      json.add("include", include);
    }
    return json.toString();
  }

  private static String slashed(Path file) {
    return file.toString().replace(File.separatorChar, '/');
  }
}
