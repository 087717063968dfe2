package dev.assetline.web.internal.weight;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.graph.Context;
import dev.assetline.graph.Generator;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.lockfile.Layout;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.lockfile.LockedPackage;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.project.ProjectLock;
import dev.assetline.web.internal.registry.Checksum;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Writes the bill of materials: the libraries of which something is in the site. */
public record Inventory(SiteModel site) implements Generator {
  public static final String PATH = "assetline.cdx.json";

  @Override
  public void generate(Context context) {
    Libraries libraries = site.libraries(context);
    SiteSettings.Lock lock = site.settings().packages().lock();
    Map<String, String> integrities = new HashMap<>();
    if (lock != null && !lock.files().isEmpty()) {
      LockedPackages.whole(lock.paths(), lock.importer(), site.jars(), site.services().host())
          .entries()
          .values()
          .forEach(entry -> integrities.put(entry.pinned().toString(), entry.pinned().integrity()));
    }
    CycloneDx bom = new CycloneDx();
    Map<String, JsonObject> manifests = new TreeMap<>();
    Map<String, String> urls = new HashMap<>();
    for (String folder : Notices.shipped(context, libraries)) {
      JsonObject manifest =
          libraries
              .find(folder + "/package.json")
              .map(Notices::manifest)
              .orElseGet(JsonObject::new);
      // An alias installs a package under another name than its own.
      String own =
          JsonMembers.text(manifest, "name").isEmpty()
              ? Libraries.packageNameAt(folder)
              : JsonMembers.text(manifest, "name");
      String version = libraries.version(folder);
      Path jar =
          libraries.isInstalled(folder) ? null : site.jars().jarOf(Libraries.packageNameAt(folder));
      urls.put(
          folder,
          bom.add(
              own,
              version,
              Notices.licence(manifest),
              jar != null
                  ? new Checksum("SHA-256", Content.ofFile(jar).sha256(), "its jar")
                  : Checksum.of(integrities.getOrDefault(own + " " + version, ""))));
      manifests.put(folder, manifest);
    }
    Set<String> direct = ProjectLock.declared(site.settings());
    manifests.forEach(
        (folder, manifest) -> {
          String url = requireNonNull(urls.get(folder));
          if (direct.contains(folder.substring(Libraries.FOLDER.length()))) {
            bom.needs(null, url);
          }
          for (String other : manifests.keySet()) {
            String needed = Libraries.packageNameAt(other);
            if (Stream.of("dependencies", "peerDependencies", "optionalDependencies")
                    .anyMatch(field -> JsonMembers.object(manifest, field).has(needed))
                && other.equals(libraries.dependency(folder + "/package.json", needed))) {
              bom.needs(url, requireNonNull(urls.get(other)));
            }
          }
        });
    context.emit(
        Asset.of(
            PATH,
            bom.write(
                site.settings().content().name(),
                "The libraries of which something is in the site.")));
  }

  /** For a site that the project's own tool builds, whose package.json is in a folder. */
  public String ofLockFile(Path folder) {
    List<Path> files = LockFiles.of(folder);
    if (files.isEmpty()) {
      throw new AssetException(
          Diagnostic.error(
                  "With <script>, the libraries are taken from the lock file, and there is none.")
              .in(folder.resolve("package.json").toString())
              .withCure("Have your package manager write one, and commit it."));
    }
    LockedPackages lock = LockedPackages.whole(files, folder, site.jars(), site.services().host());
    lock.requireFit();
    Map<LockedPackage, String> places = new HashMap<>();
    lock.entries().values().forEach(entry -> places.putIfAbsent(entry.pinned(), entry.home()));
    List<LockedPackage> direct =
        JsonMembers.ranges(production(JsonMembers.manifest(folder))).keySet().stream()
            .map(lock.entries()::get)
            .filter(Objects::nonNull)
            .map(Layout.Entry::pinned)
            .toList();
    Set<LockedPackage> all = new LinkedHashSet<>(direct);
    for (Deque<LockedPackage> open = new ArrayDeque<>(direct); !open.isEmpty(); ) {
      needs(open.remove()).stream().filter(all::add).forEach(open::add);
    }
    // Only a package's own files state its licence. Native ones are too large to fetch for that.
    List<LockedPackage> read =
        all.stream()
            .filter(one -> places.containsKey(one) && !LockedPackages.isNative(one.name()))
            .toList();
    lock.fetch(read.stream().map(one -> requireNonNull(places.get(one))).toList());
    CycloneDx bom = new CycloneDx();
    Map<LockedPackage, String> urls = new HashMap<>();
    for (LockedPackage one : all) {
      JsonObject manifest =
          one.folder() != null
              ? JsonMembers.manifest(one.folder())
              : read.contains(one)
                  ? JsonMembers.manifest(
                      requireNonNull(lock.root()).resolve(requireNonNull(places.get(one))))
                  : new JsonObject();
      boolean linked = one.folder() != null && manifest.has("name");
      urls.put(
          one,
          bom.add(
              linked ? JsonMembers.text(manifest, "name") : one.name(),
              linked ? JsonMembers.text(manifest, "version") : one.version(),
              Notices.licence(manifest),
              Checksum.of(one.integrity())));
    }
    direct.forEach(one -> bom.needs(null, requireNonNull(urls.get(one))));
    all.forEach(
        user ->
            needs(user).forEach(one -> bom.needs(urls.get(user), requireNonNull(urls.get(one)))));
    return bom.write(
        site.settings().content().name(),
        "The production packages of the lock file, whether they are in the site or not.");
  }

  private static JsonObject production(JsonObject manifest) {
    manifest.remove("devDependencies");
    return manifest;
  }

  /** The lock file also has what a package of the workspace needs for its development. */
  private static List<LockedPackage> needs(LockedPackage one) {
    Map<String, LockedPackage> needs = new TreeMap<>(one.needs());
    if (one.folder() != null) {
      needs
          .keySet()
          .retainAll(JsonMembers.ranges(production(JsonMembers.manifest(one.folder()))).keySet());
    }
    return List.copyOf(needs.values());
  }
}
