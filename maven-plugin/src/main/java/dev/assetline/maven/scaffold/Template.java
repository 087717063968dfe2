package dev.assetline.maven.scaffold;

import dev.assetline.maven.module.Disk;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** A first site. Its files are resources in the folder of its name. */
public enum Template {
  PLAIN(false, List.of("css/app.scss", "js/app.ts"), Map.of()),
  TAILWIND(
      false,
      List.of("css/app.css", "js/app.ts"),
      Map.of("tailwindcss", "4.3.0", "htmx.org", "2.0.10")),
  REACT(
      true,
      List.of("css/app.css", "js/main.tsx", "js/app/App.tsx"),
      Map.of(
          "react",
          "19.3.0",
          "react-dom",
          "19.3.0",
          "@types/react",
          "19.2.16",
          "@types/react-dom",
          "19.2.3")),
  VUE(true, List.of("css/app.css", "js/main.ts", "js/app/App.vue"), Map.of("vue", "3.5.26"));

  final boolean singlePage;

  @SuppressWarnings("ImmutableEnumChecker") // Both come from List.of and Map.of.
  final List<String> files;

  @SuppressWarnings("ImmutableEnumChecker")
  private final Map<String, String> versions;

  Template(boolean singlePage, List<String> files, Map<String, String> versions) {
    this.singlePage = singlePage;
    this.files = files;
    this.versions = versions;
  }

  /** By their npm names. */
  Map<String, Library> libraries() {
    Map<String, Library> all = new TreeMap<>();
    versions.forEach(
        (name, version) ->
            all.put(
                name,
                name.equals("tailwindcss")
                    ? Library.ofMvnpm(name, version)
                    : Library.ofWebJars(name, version)));
    return all;
  }

  String text(String path) {
    return Disk.resource(Template.class, name().toLowerCase(Locale.ROOT) + "/" + path);
  }
}
