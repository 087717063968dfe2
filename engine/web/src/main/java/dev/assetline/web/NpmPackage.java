package dev.assetline.web;

import com.google.gson.JsonObject;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.tools.Executables;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a tool that adds libraries must know of one.
 *
 * @param peers the packages that it cannot do without and does not bring, each with its range of
 *     versions
 * @param lacksTypes whether it has scripts, but no types for TypeScript
 */
public record NpmPackage(Map<String, String> peers, boolean lacksTypes) {
  /**
   * Reads the package of this name in a WebJar or an mvnpm jar.
   *
   * @param work where the jar is unpacked if the user has no cache folder
   * @throws AssetException if the jar cannot be read
   */
  public static Optional<NpmPackage> in(Path jar, String name, Path work) {
    List<Path> caches =
        Stream.concat(Stream.ofNullable(Executables.userCache()), Stream.of(work)).toList();
    try {
      return Optional.ofNullable(
              new Jars(List.of(jar), file -> new TrackedFile(file).content(), caches)
                  .folderOf(name))
          .map(NpmPackage::of);
    } catch (Breakdown e) {
      throw new AssetException(e.diagnostic());
    }
  }

  private static NpmPackage of(Path folder) {
    JsonObject manifest = JsonMembers.manifest(folder);
    JsonObject all = JsonMembers.object(manifest, "peerDependencies");
    JsonObject notes = JsonMembers.object(manifest, "peerDependenciesMeta");
    Map<String, String> peers = new LinkedHashMap<>();
    for (String peer : all.keySet()) {
      if (!JsonMembers.text(notes.get(peer), "optional").equals("true")) {
        peers.put(peer, JsonMembers.text(all, peer));
      }
    }
    boolean scripts =
        Stream.of("main", "module", "exports").anyMatch(manifest::has)
            || Files.exists(folder.resolve("index.js"));
    boolean types =
        manifest.has("types")
            || manifest.has("typings")
            || String.valueOf(manifest.get("exports")).contains("\"types\"")
            || Files.exists(folder.resolve("index.d.ts"))
            || Files.exists(
                folder.resolve(
                    AssetPaths.withExtension(JsonMembers.text(manifest, "main"), "d.ts")));
    return new NpmPackage(Collections.unmodifiableMap(peers), scripts && !types);
  }
}
