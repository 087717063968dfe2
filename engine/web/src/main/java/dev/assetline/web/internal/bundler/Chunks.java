package dev.assetline.web.internal.bundler;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonParser;
import dev.assetline.asset.Asset;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.model.handover.Built;
import dev.assetline.web.internal.model.handover.LinkToken;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Gives the chunks of a build their names, and puts link tokens into the imports between them. A
 * lazy import also fetches, side by side, the chunks and stylesheets that it is going to need.
 */
record Chunks(Metafile meta, ChunkStyles styles, Map<String, String> entries, FilePlaces places) {
  /** The public path that we give esbuild, so that we can find the imports between its chunks. */
  static final String MARK = "__ASSETLINE_CHUNK__/";

  private static final String LOAD = "__assetline_import";

  /**
   * Loads {@code u} with {@code f}, after its stylesheets. With {@code w}, it is behind a wrapper.
   */
  private static final String LOADER =
      "function "
          + LOAD
          + "(f,u,w){let d=globalThis.document,s=globalThis[Symbol.for(\"assetline.files\")]??={};"
          + "return Promise.all(d?u.map(p=>s[p=new URL(p,import.meta.url).href]??=new Promise((y,n)=>{"
          + "let c=p.endsWith(\".css\"),l=d.createElement(\"link\");"
          + "if(c&&[...d.styleSheets].some(t=>t.href==p))return y();"
          + "l.rel=c?\"stylesheet\":\"modulepreload\";l.href=p;l.nonce=d.querySelector(\"script[nonce]\")?.nonce??\"\";"
          + "l.onload=y;l.onerror=()=>{delete s[p];l.remove();n(Error(\"Cannot load \"+p))};"
          // A stylesheet in the body would otherwise overrule it.
          + "let b=[...d.querySelectorAll(\"body link[rel=stylesheet]\")].pop();b?b.after(l):d.head.append(l);c||y()})):[])"
          + ".then(f).then(m=>w?Object.defineProperty(m.default,Symbol.toStringTag,{value:\"Module\"}):m)}\n";

  /** esbuild's own hash covers the paths of the libraries, which differ from machine to machine. */
  static String name(String stem, String identity, String extension) {
    return "chunks/"
        + stem
        + "."
        + Hashes.sha256(identity).substring(0, 8).toUpperCase(Locale.ROOT)
        + "."
        + extension;
  }

  /** One import of an output, by the range of its path. */
  private record Link(int start, int end, String target, boolean lazy) {}

  /** The outputs by their new names. Those of the entries stay as they are. */
  Map<String, Asset> link(Map<String, Asset> outputs) {
    Map<String, String> texts = new HashMap<>();
    Map<String, List<Link>> links = new HashMap<>();
    Map<String, String> names = new HashMap<>(entries);
    Set<String> taken = new HashSet<>();
    for (String output : meta.outputs().keySet()) {
      Asset script = outputs.get(output);
      if (script != null) {
        String text = meta.outputs().size() > 1 ? script.text() : "";
        texts.put(output, text);
        links.put(output, linksIn(text));
        if (!names.containsKey(output)) {
          names.put(output, uniqueName(output, text, requireNonNull(links.get(output)), taken));
        }
      }
    }
    Map<String, Asset> linked = new TreeMap<>();
    for (Map.Entry<String, String> text : texts.entrySet()) {
      String output = text.getKey();
      String name = entries.containsKey(output) ? output : requireNonNull(names.get(output));
      Asset script =
          link(
              output,
              requireNonNull(outputs.get(output)),
              text.getValue(),
              requireNonNull(links.get(output)),
              names);
      // It has never had esbuild's name, as far as anyone can tell.
      linked.put(name, Built.from(Asset.of(name, ""), script, name));
    }
    return linked;
  }

  private String uniqueName(String output, String text, List<Link> links, Set<String> taken) {
    StringBuilder identity = new StringBuilder();
    int done = 0;
    for (Link link : links) {
      identity.append(text, done, link.start);
      done = link.end;
    }
    identity.append(text, done, text.length());
    // Two lazy modules may have the same code, but for what it imports.
    String start = requireNonNull(meta.outputs().get(output)).entryPoint();
    identity.append(start == null ? "" : places.pathOfName(start));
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

  private Asset link(
      String output, Asset script, String text, List<Link> links, Map<String, String> names) {
    List<Edit> edits = new ArrayList<>();
    List<String> loaded = meta.loadingOrder(output);
    boolean loads = false;
    for (Link link : links) {
      String arguments = link.lazy ? arguments(link.target, loaded, names) : "";
      if (!arguments.isEmpty()) {
        int call = text.lastIndexOf("import(", link.start);
        edits.add(new Edit(call, call, LOAD + "(()=>"));
      }
      edits.add(new Edit(link.start, link.end, token(requireNonNull(names.get(link.target)))));
      if (!arguments.isEmpty()) {
        int end = text.indexOf(')', link.end) + 1;
        edits.add(new Edit(end, end, arguments + ")"));
        loads = true;
      }
    }
    if (loads) {
      edits.add(new Edit(text.length(), text.length(), LOADER));
    }
    Set<String> imports = new TreeSet<>();
    for (String chunk : loaded.subList(0, loaded.size() - 1)) {
      imports.add(requireNonNull(names.get(chunk)));
    }
    return script
        .withEdits(edits)
        .with(Built.KEY, new Built(false, false, null, List.of(), List.copyOf(imports)));
  }

  /** What the loader gets after its function; empty if a plain import does as well. */
  private String arguments(String target, List<String> loaded, Map<String, String> names) {
    List<String> files = new ArrayList<>();
    for (String chunk : meta.loadingOrder(target)) {
      if (!loaded.contains(chunk)) {
        files.add(token(requireNonNull(names.get(chunk))));
      }
    }
    List<String> sheets = styles.neededBy(target);
    if (sheets.isEmpty() && files.size() == 1) {
      files.clear();
    }
    sheets.forEach(sheet -> files.add(token(sheet)));
    boolean wrapped =
        LazyImports.isWrapper(
            requireNonNullElse(requireNonNull(meta.outputs().get(target)).entryPoint(), ""));
    return files.isEmpty() && !wrapped ? "" : "," + Json.array(files) + (wrapped ? ",1" : "");
  }

  private static String token(String name) {
    return LinkToken.of(LinkToken.Form.IMPORT, name);
  }
}
