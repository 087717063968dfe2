package dev.assetline.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Trees;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules that keep the modules and their packages apart. It reads the sources of all. */
class LayoutTest {
  private static final Pattern PACKAGE_NAME =
      Pattern.compile("dev\\.assetline(?:\\.[a-z]+)+(?=\\.[A-Z])");

  /** Each file's text by its path, such as {@code dev/assetline/graph/Job.java}. */
  private static Map<String, String> sources() {
    Map<String, String> sources = sourcesOf("engine/core");
    sources.putAll(sourcesOf("engine/web"));
    sources.putAll(sourcesOf("engine/spring-boot"));
    sources.putAll(sourcesOf("maven-plugin"));
    assertThat(sources)
        .containsKeys("dev/assetline/graph/Job.java", "dev/assetline/maven/BuildMojo.java");
    return sources;
  }

  private static Map<String, String> sourcesOf(String module) {
    return new TreeMap<>(Trees.read(Path.of("../..", module, "src/main/java")));
  }

  /** A public package and the "internal" one directly below it are one room. */
  private static String room(String packageName) {
    return packageName.replaceFirst("^(dev\\.assetline\\.(?!web)\\w+)\\.internal$", "$1");
  }

  /** The packages that each package imports. */
  private static Map<String, Set<String>> imports() {
    Map<String, Set<String>> imports = new TreeMap<>();
    sources()
        .forEach(
            (path, text) -> {
              String own = room(AssetPaths.directory(path).replace('/', '.'));
              Set<String> used = imports.computeIfAbsent(own, unused -> new TreeSet<>());
              PACKAGE_NAME
                  .matcher(text.replaceAll("(?s)/\\*\\*.*?\\*/", ""))
                  .results()
                  .forEach(name -> used.add(room(name.group())));
              used.remove(own);
            });
    assertThat(imports.get("dev.assetline.graph")).contains("dev.assetline.asset");
    return imports;
  }

  @Test
  void packagesImportOnlyFromTheFloorsThatTheDocsPutBelowThem() throws IOException {
    String page = Files.readString(Path.of("../../docs/architecture.md"));
    Map<String, Integer> floors = new TreeMap<>();
    for (String row :
        page.substring(page.indexOf("## Packages"), page.indexOf("## Verdicts")).split("\n", -1)) {
      int floor = -floors.size();
      for (String name :
          row.startsWith("| `") ? row.split("\\|", -1)[1].split(",", -1) : new String[0]) {
        floors.put("dev.assetline." + name.strip().replace("`", ""), floor);
      }
    }
    Map<String, Set<String>> imports = imports();
    assertThat(imports.keySet()).containsAll(floors.keySet());
    imports.forEach(
        (own, used) ->
            assertThat(used).as(own).allMatch(other -> floor(other, floors) <= floor(own, floors)));
  }

  private static int floor(String packageName, Map<String, Integer> floors) {
    return floors.containsKey(packageName)
        ? floors.get(packageName)
        : floor(packageName.substring(0, packageName.lastIndexOf('.')), floors);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ' ',
      value = {
        "engine/core dev/assetline/(?!web/|maven/).* dev\\.assetline\\.(web|maven)|org\\.(apache\\.maven|jsoup|snakeyaml)|okhttp",
        "engine/web dev/assetline/web/.* dev\\.assetline\\.maven|org\\.(apache\\.maven|eclipse\\.aether)",
        "engine/spring-boot dev/assetline/(site|servlet|spring)/.* dev\\.assetline\\.(?!site|servlet|spring)|com\\.",
        "maven-plugin dev/assetline/maven/.* dev\\.assetline[\\w.]*\\.internal"
      })
  void eachModuleHasItsOwnPackagesAndUsesOnlyWhatItMay(
      String module, String own, String forbidden) {
    Pattern name =
        Pattern.compile(
            "(?m)^import (static )?(" + forbidden + ")|[^\"]\\b(" + forbidden + ")[a-z.]*\\.[A-Z]");
    assertThat(sourcesOf(module))
        .isNotEmpty()
        .allSatisfy(
            (path, text) -> {
              assertThat(path).matches(own);
              assertThat(name.matcher(text).find()).as(path).isFalse();
            });
  }

  @Test
  void noPackageHasMoreThan25Files() {
    Map<String, Long> sizes =
        sources().keySet().stream()
            .collect(Collectors.groupingBy(AssetPaths::directory, Collectors.counting()));
    assertThat(sizes)
        .allSatisfy((folder, files) -> assertThat(files).as(folder).isLessThanOrEqualTo(25));
  }

  @Test
  void packagesImportEachOtherInNoRing() {
    Map<String, Set<String>> imports = imports();
    // Takes away the packages that import none of those left. What stays leads into a ring.
    for (int round = imports.size(); round > 0; round--) {
      imports.values().removeIf(used -> Collections.disjoint(used, imports.keySet()));
    }
    assertThat(imports).isEmpty();
  }
}
