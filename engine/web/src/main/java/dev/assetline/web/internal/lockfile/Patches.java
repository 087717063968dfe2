package dev.assetline.web.internal.lockfile;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the patches that an install would apply, by pnpm or by patch-package. */
public final class Patches {
  private static final String TOOL = "patch-package";
  private static final Pattern FOLDER = Pattern.compile("--patch-dir[= ]+[\"']?([^\\s\"';&]+)");

  /** Such as "parent++@scope+name+1.2.3+001+why.dev.patch". */
  private static final Pattern FILE =
      Pattern.compile(
          "((?:.+?\\+\\+)?(?:@[^+]+\\+)?[^+@]+)\\+(\\d+\\.\\d+\\.\\d+[^+]*?)(\\+.*|\\.dev)?\\.patch");

  private final List<Patch> all = new ArrayList<>();
  private final Set<Path> sources = new LinkedHashSet<>();

  /** {@code root} is the folder of the lock file, and {@code importer} that of the package.json. */
  public Patches(Path root, Path importer) {
    JsonObject manifest = manifest(root);
    Path workspace = root.resolve("pnpm-workspace.yaml");
    Collections.addAll(sources, root.resolve("package.json"), workspace);
    if (root.resolve("pnpm-lock.yaml").toFile().isFile()) {
      addPnpms(root, JsonMembers.object(manifest, "pnpm"));
      addPnpms(root, settings(workspace));
    }
    addPatchPackages(root, manifest);
    if (!importer.equals(root)) {
      addPatchPackages(importer, manifest(importer));
    }
  }

  /** In the order in which they are applied. */
  public List<Patch> all() {
    return all;
  }

  /** The files and folders that decide all this, of which some may be missing. */
  public Set<Path> sources() {
    return sources;
  }

  /** Empty if it surely names no patches, which spares most builds the parser. */
  private static JsonObject manifest(Path folder) {
    String text = text(folder.resolve("package.json"));
    // Zeros stand between the letters of UTF-16.
    return text.contains("patch") || text.contains("\0")
        ? JsonMembers.manifest(folder)
        : new JsonObject();
  }

  private static JsonObject settings(Path workspace) {
    try {
      String text = workspace.toFile().isFile() ? JsonMembers.read(workspace) : "";
      return text.contains("patchedDependencies") ? Yaml.parse(text) : new JsonObject();
    } catch (IOException | JsonParseException e) {
      throw new AssetException(
          Diagnostic.error("This cannot be read as YAML, so its patches are unknown.")
              .in(workspace.toString())
              .withCure("Correct the file."));
    }
  }

  private void addPnpms(Path root, JsonObject settings) {
    JsonObject patched = JsonMembers.object(settings, "patchedDependencies");
    for (String selector : patched.keySet()) {
      Path file = root.resolve(JsonMembers.text(patched, selector)).normalize();
      if (file.toFile().isDirectory()) {
        continue; // The lock file then disagrees.
      }
      String[] parts = selector.split("(?<=.)@", 2);
      sources.add(file);
      all.removeIf(earlier -> earlier.selector().equals(selector));
      all.add(
          new Patch(
              file, parts[0], parts.length > 1 ? parts[1] : "", Optional.empty(), "", text(file)));
    }
  }

  private void addPatchPackages(Path owner, JsonObject manifest) {
    JsonObject scripts = JsonMembers.object(manifest, "scripts");
    boolean used = !manifest.isEmpty() && JsonMembers.ranges(manifest).containsKey(TOOL);
    Set<Path> folders = new TreeSet<>();
    for (String name : scripts.keySet()) {
      String script = JsonMembers.text(scripts, name);
      if (script.contains(TOOL)) {
        used = true;
        FOLDER
            .matcher(script)
            .results()
            .forEach(one -> folders.add(owner.resolve(one.group(1)).normalize()));
      }
    }
    if (used && folders.isEmpty()) {
      folders.add(owner.resolve("patches"));
    }
    sources.addAll(folders);
    for (Path folder : folders) {
      addFiles(owner, folder.toFile());
    }
  }

  private void addFiles(Path owner, File file) {
    File[] children = requireNonNullElse(file.listFiles(), new File[0]);
    // A patch with no number comes before the numbered ones of its series.
    Stream.of(children)
        .sorted(
            Comparator.comparing(child -> child.getName().replaceFirst("(\\.dev)?\\.patch$", "")))
        .forEach(child -> addFiles(owner, child));
    Matcher name = FILE.matcher(file.getName());
    if (name.matches()) {
      String place = name.group(1).replace("++", "/node_modules/").replace('+', '/');
      String prefix = "node_modules/" + place + "/";
      Path path = file.toPath();
      all.add(
          new Patch(
              path,
              Layout.nameAt(place),
              name.group(2),
              Optional.of(owner.resolve(prefix)),
              prefix,
              text(path)));
    }
  }

  private static String text(Path file) {
    try {
      return Files.readString(file, ISO_8859_1);
    } catch (IOException e) {
      return ""; // Applying it says so.
    }
  }
}
