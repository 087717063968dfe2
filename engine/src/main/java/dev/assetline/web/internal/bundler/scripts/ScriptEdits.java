package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.Json;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.LinkToken;
import dev.assetline.web.internal.model.handover.Notes;
import dev.assetline.web.internal.tools.Esbuild;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Keeps a script working where it ends up. Its URLs and computed imports are relative to its
 * source, but its code may move into a bundle in another folder. No edit changes the number of a
 * line.
 */
public final class ScriptEdits {
  /** Stands for the URL of the output that the code ends up in. */
  public static final String OUTPUT_URL = "__ASSETLINE_URL__";

  private static final String IMPORTER = "__import_";

  private final Sources sources;
  private final Notes.Taker notes;
  private final ScriptSpots.Script script;
  private final String path;
  private final String text;
  private final Place place;
  private final List<Edit> edits = new ArrayList<>();
  private final StringBuilder helpers = new StringBuilder();

  /** Where the script's code runs. */
  public enum Place {
    /** In a bundle, as its entry. */
    ENTRY,
    /** In a bundle, as one of the files that it imports. */
    IMPORTED,
    /** In a classic script of its own, whose imports the browser loads. */
    CLASSIC
  }

  private ScriptEdits(Sources sources, Notes.Taker notes, ScriptSpots.Script script, Place place) {
    this.sources = sources;
    this.notes = notes;
    this.script = script;
    this.path = script.path();
    this.text = script.text();
    this.place = place;
  }

  /** The expression for a classic script's URL. {@code usual} counts where a page does not say. */
  public static String urlOfClassicScript(String usual) {
    return "typeof document==\"undefined\"?location.href:document.currentScript&&document.currentScript.src||new URL(\""
        + usual
        + "\",location.href).href";
  }

  /** A quick test that most scripts fail. */
  public static boolean mayApply(String text) {
    return text.contains("import.meta") || text.contains("import(") || text.contains("import (");
  }

  public static List<Edit> of(
      ScriptSpots.Script script, Place place, Sources sources, Notes.Taker notes, Esbuild esbuild)
      throws InterruptedException {
    ScriptEdits made = new ScriptEdits(sources, notes, script, place);
    for (ScriptSpots.Spot spot : ScriptSpots.find(script, made::needsEdit, esbuild)) {
      made.edit(spot);
    }
    if (!made.helpers.isEmpty()) {
      made.edits.add(new Edit(script.text().length(), script.text().length(), "\n" + made.helpers));
    }
    return made.edits;
  }

  /** Whether an edit is that of a computed import, which may name any file. */
  public static boolean isImport(Edit edit) {
    return edit.text().startsWith(IMPORTER);
  }

  private boolean needsEdit(ScriptSpots.Spot spot) {
    if (spot instanceof ScriptSpots.Import call) {
      if (place == Place.CLASSIC) {
        return call.pattern().startsWith(".")
            || (call.pattern().startsWith("/") && !call.isComputed());
      }
      return Libraries.isLibraryPath(path)
          ? ImportPattern.namesFiles(call.pattern())
          : call.isComputed();
    }
    if (spot instanceof ScriptSpots.Environment && text.startsWith(".", spot.end())) {
      int end = spot.end() + 1;
      while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
        end++;
      }
      // esbuild replaces those that it knows, and then drops the code that they switch off.
      return !Defines.of(sources).containsKey(text.substring(spot.start(), end));
    }
    return true;
  }

  private void edit(ScriptSpots.Spot spot) {
    if (spot instanceof ScriptSpots.Glob) {
      GlobImport glob = GlobImport.read(script, spot.end(), "__glob" + edits.size(), sources);
      String lines = text.substring(spot.start(), glob.end()).replaceAll("[^\n]", "");
      edits.add(new Edit(spot.start(), glob.end(), glob.object().replaceFirst("\\(", "(" + lines)));
      helpers.append(glob.imports());
      return;
    }
    String replacement;
    if (spot instanceof ScriptSpots.Environment) {
      replacement = Defines.environment(sources);
    } else if (spot instanceof ScriptSpots.FileUrl url) {
      replacement = link(url) ? OUTPUT_URL : ownUrl();
    } else if (spot instanceof ScriptSpots.Import call) {
      replacement = importer(call);
    } else {
      replacement = ownUrl();
    }
    edits.add(new Edit(spot.start(), spot.end(), replacement));
  }

  /** The URL that the source would have. Whatever is relative to it has a plain name there. */
  private String ownUrl() {
    String own = LinkToken.of(LinkToken.Form.UNCHANGED, sources.conventions().outputName(path));
    String query = place == Place.ENTRY ? "+new URL(" + OUTPUT_URL + ").search" : "";
    return "new URL(\"" + own + "\"" + query + "," + OUTPUT_URL + ").href";
  }

  /** Puts a token in the place of the link, if that leads to a file which is surely published. */
  private boolean link(ScriptSpots.FileUrl url) {
    String written = Urls.withoutSuffix(url.link());
    String file = ScriptLinks.target(written, path, sources);
    if (file == null) {
      if (!Urls.isAbsolute(written)
          && !written.startsWith("/")
          && !AssetPaths.extension(written).isEmpty()
          && !sources.others().serves(written, path)) {
        warn("\"" + written + "\" matches no asset.", url.linkStart());
      }
      return false;
    }
    boolean script = sources.types().isScript(file) && !Libraries.isLibraryPath(file);
    if ((script && !ScriptLinks.makesEntries(path)) || Conventions.isToolFile(file)) {
      return false;
    }
    edits.add(
        new Edit(
            url.linkStart(),
            url.linkStart() + written.length(),
            LinkToken.of(LinkToken.Form.IMPORT, notes.linked(file))));
    return true;
  }

  /** Adds a function that imports each file which the call may name, and returns its name. */
  private String importer(ScriptSpots.Import call) {
    Map<String, String> files = ScriptLinks.imported(call, path, sources);
    if (files.isEmpty() && ImportPattern.namesFiles(call.pattern())) {
      warn("No asset matches this import of " + call.pattern() + ".", call.start());
    }
    // In a classic script the name is global.
    String name = IMPORTER + Hashes.sha256(path).substring(0, 8) + "_" + edits.size();
    // Without their dots, the cases do not pass for links to plain names.
    helpers.append("function " + name + "(path){switch(String(path).split(\".\").join(\"*\")){");
    for (Map.Entry<String, String> file : files.entrySet()) {
      String specifier =
          place == Place.CLASSIC
              ? LinkToken.of(LinkToken.Form.IMPORT, file.getValue())
              : ScriptLinks.relative(path, file.getValue());
      helpers.append(
          "case "
              + Json.quote(file.getKey().replace('.', '*'))
              + ":return import("
              + Json.quote(specifier)
              + ");");
    }
    String other =
        place == Place.CLASSIC
            ? "path"
            : "/^\\.\\.?\\//.test(path)?new URL(path," + ownUrl() + ").href:path";
    helpers.append("}return import(" + other + ")}");
    return name;
  }

  private void warn(String message, int at) {
    sources.report(
        Diagnostic.warning(message)
            .in(path)
            .at(text, at)
            .withCure("Create the file, or correct the path."));
  }
}
