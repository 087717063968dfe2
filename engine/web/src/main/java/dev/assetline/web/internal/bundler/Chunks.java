package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Resources;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.LinkToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Gives the chunks of a build their names, and puts link tokens into the imports between them. A
 * lazy import also fetches, side by side, the chunks and stylesheets that it is going to need.
 *
 * <p>A file's fingerprint covers all that it links to. So that one edit does not rename every
 * chunk, the lazy imports may find their files in a <em>table</em>, which only the entries link to.
 */
final class Chunks {
  /** The public path that we give esbuild, so that we can find the imports between its chunks. */
  static final String MARK = "__ASSETLINE_CHUNK__/";

  private static final String LOAD = "__assetline_import";
  private static final String TABLE = "globalThis[Symbol.for(\"assetline.imports\")]";
  private static final String LOADER =
      Resources.text(Chunks.class, "loader.js").replaceAll("(?m)^ *//.*\\n|^ +|\\n", "") + "\n";

  private final Metafile meta;
  private final ChunkStyles styles;
  private final Map<String, String> entries;
  private final FilePlaces places;
  private final Map<String, Asset> scripts;
  private final Map<String, List<String>> libraries;
  private final Map<String, String> texts = new LinkedHashMap<>();
  private final Map<String, List<Link>> links = new HashMap<>();
  private final Map<String, String> names = new HashMap<>();
  private final Map<String, Set<String>> loaded = new HashMap<>();

  /** One import of an output, by the range of its path. */
  private record Link(int start, int end, String target, boolean lazy) {}

  /**
   * All are by esbuild's names of the outputs.
   *
   * @param entries the plain names of those that have one already
   * @param libraries the files of the layer that each loads at once
   */
  Chunks(
      Metafile meta,
      ChunkStyles styles,
      Map<String, String> entries,
      FilePlaces places,
      Map<String, Asset> scripts,
      Map<String, List<String>> libraries) {
    this.meta = meta;
    this.styles = styles;
    this.entries = entries;
    this.places = places;
    this.scripts = scripts;
    this.libraries = libraries;
    names.putAll(entries);
    Set<String> taken = new HashSet<>();
    for (String output : meta.outputs().keySet()) {
      Asset script = scripts.get(output);
      if (script != null) {
        String text = meta.outputs().size() > 1 || entries.isEmpty() ? script.text() : "";
        texts.put(output, text);
        links.put(output, linksIn(text));
        names.computeIfAbsent(output, unused -> uniqueName(output, text, taken));
      }
    }
  }

  /** esbuild's own hash covers the paths of the libraries, which differ from machine to machine. */
  static String name(String stem, String identity, String extension) {
    return "chunks/"
        + stem
        + "."
        + Hashes.sha256(identity).substring(0, 8).toUpperCase(Locale.ROOT)
        + "."
        + extension;
  }

  static String token(String name) {
    return LinkToken.of(LinkToken.Form.IMPORT, name);
  }

  String nameOf(String output) {
    return requireNonNull(names.get(output));
  }

  private List<Link> linksOf(String output) {
    return requireNonNull(links.get(output));
  }

  /** The module that an output is for; empty for one that others share. */
  private String startOf(String output) {
    String start = requireNonNull(meta.outputs().get(output)).entryPoint();
    return start == null ? "" : String.valueOf(places.pathOfName(start));
  }

  private String uniqueName(String output, String text, Set<String> taken) {
    StringBuilder identity = new StringBuilder();
    int done = 0;
    for (Link link : linksOf(output)) {
      identity.append(text, done, link.start);
      done = link.end;
    }
    // Two lazy modules may have the same code, but for what it imports.
    identity.append(text, done, text.length()).append(startOf(output));
    String stem =
        AssetPaths.withExtension(AssetPaths.withExtension(AssetPaths.name(output), ""), "");
    String name = name(stem, identity.toString(), "js");
    while (!taken.add(name)) {
      name = name(stem, name, "js");
    }
    return name;
  }

  private static List<Link> linksIn(String text) {
    List<Link> links = new ArrayList<>();
    for (int at = text.indexOf(MARK); at > 1; at = text.indexOf(MARK, at + 1)) {
      int end = text.indexOf('"', at);
      // esbuild prints a statement's path right after its keyword, but keeps comments in a call.
      int keyword = text.charAt(at - 2) == ' ' ? at - 2 : at - 1;
      boolean statement =
          text.startsWith("from", keyword - "from".length())
              || text.startsWith("import", keyword - "import".length());
      String target =
          JsonParser.parseString('"' + text.substring(at + MARK.length(), end) + '"').getAsString();
      links.add(new Link(at, end, target, !statement));
    }
    return links;
  }

  /** The plain names of the files that are there once an output has loaded. Its own comes last. */
  private Set<String> loadedBy(String output) {
    return loaded.computeIfAbsent(
        output,
        unused -> {
          Set<String> files = new LinkedHashSet<>();
          for (String chunk : meta.loadingOrder(output)) {
            files.addAll(libraries.getOrDefault(chunk, List.of()));
            files.add(nameOf(chunk));
          }
          return files;
        });
  }

  /** The outputs by their new names. Those of the entries stay as they are. */
  Map<String, Asset> link(boolean withTable) {
    Map<String, Asset> linked = new TreeMap<>();
    Asset table = withTable ? table() : null;
    if (table != null) {
      linked.put(table.path(), table);
    }
    for (String output : texts.keySet()) {
      String name = entries.containsKey(output) ? output : nameOf(output);
      // It has never had esbuild's name, as far as anyone can tell.
      linked.put(name, Built.from(Asset.of(name, ""), link(output, table), name));
    }
    return linked;
  }

  /** A key is a URL, so that two sites on one page keep theirs apart. */
  private String keyOf(String target) {
    return LinkToken.of(
        LinkToken.Form.UNCHANGED, "chunks/" + Hashes.sha256(startOf(target)).substring(0, 8));
  }

  /** Null if there is no lazy import. */
  private @Nullable Asset table() {
    Set<String> present = new HashSet<>(loadedBy(entries.keySet().iterator().next()));
    entries.keySet().forEach(entry -> present.retainAll(loadedBy(entry)));
    Map<String, String> rows = new TreeMap<>();
    for (Link link : links.values().stream().flatMap(List::stream).filter(Link::lazy).toList()) {
      rows.computeIfAbsent(
          keyOf(link.target),
          key ->
              "[\""
                  + key
                  + "\",()=>import(\""
                  + token(nameOf(link.target))
                  + "\")"
                  + arguments(link.target, present)
                  + "]");
    }
    String text =
        "for(let[k,...a]of["
            + String.join(",", rows.values())
            + "])("
            + TABLE
            + "??={})[new URL(k,import.meta.url)]=()=>"
            + LOAD
            + "(...a);"
            + LOADER;
    return rows.isEmpty()
        ? null
        : Asset.of(name("imports", text, "js"), text).with(Built.KEY, Built.ALONE);
  }

  private Asset link(String output, @Nullable Asset table) {
    String text = requireNonNull(texts.get(output));
    Set<String> imports = new TreeSet<>(loadedBy(output));
    imports.remove(nameOf(output));
    List<Edit> edits = new ArrayList<>();
    if (table != null
        && entries.containsKey(output)
        && meta.loadingOrder(output).stream().anyMatch(this::hasLazyImport)) {
      int start = text.startsWith("#!") ? text.indexOf('\n') + 1 : 0;
      edits.add(new Edit(start, start, "import\"" + token(table.path()) + "\";"));
      imports.add(table.path());
    }
    for (Link link : linksOf(output)) {
      String url = token(nameOf(link.target));
      int call = link.lazy ? text.lastIndexOf("import(", link.start) : -1;
      int end = text.indexOf(')', link.end) + 1;
      edits.add(
          !link.lazy
              ? new Edit(link.start, link.end, url)
              : new Edit(
                  call,
                  end,
                  LOAD
                      + (table != null
                          ? "(\"" + keyOf(link.target) + "\")"
                          : "(()=>import(\""
                              + url
                              + "\")"
                              + arguments(link.target, loadedBy(output))
                              + ")")));
    }
    if (hasLazyImport(output)) {
      edits.add(
          new Edit(
              text.length(),
              text.length(),
              table == null
                  ? LOADER
                  : "function "
                      + LOAD
                      + "(k){return "
                      + TABLE
                      + "[new URL(k,import.meta.url)]()}\n"));
    }
    return requireNonNull(scripts.get(output))
        .withEdits(edits)
        .with(Built.KEY, new Built(false, false, null, List.of(), List.copyOf(imports)));
  }

  private boolean hasLazyImport(String output) {
    return linksOf(output).stream().anyMatch(Link::lazy);
  }

  /** What the loader gets after its function. */
  private String arguments(String target, Set<String> present) {
    List<String> files = new ArrayList<>(loadedBy(target));
    files.removeAll(present);
    if (files.size() == 1 && styles.neededBy(target).isEmpty()) {
      files.clear();
    }
    files.addAll(styles.neededBy(target));
    return ","
        + Json.array(files.stream().map(Chunks::token).toList())
        + (LazyImports.isWrapper(startOf(target)) ? ",1" : "");
  }
}
