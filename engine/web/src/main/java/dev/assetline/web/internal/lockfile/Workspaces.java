package dev.assetline.web.internal.lockfile;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Globs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The packages that the "workspaces" of a package.json name. */
public final class Workspaces {
  private static final int DEEPEST = 6;

  private Workspaces() {}

  /** The root of the workspace that a package belongs to; its own folder if there is none. */
  public static Path rootOf(Path member) {
    for (Path folder = member.getParent(); folder != null; folder = folder.getParent()) {
      if (Files.exists(folder.resolve("pnpm-workspace.yaml"))
          || byName(folder).containsValue(member)) {
        return folder;
      }
    }
    return member;
  }

  public static Map<String, Path> byName(Path root) {
    JsonElement field = JsonMembers.manifest(root).get("workspaces");
    List<String> globs = new ArrayList<>();
    if ((field instanceof JsonObject more ? more.get("packages") : field)
        instanceof JsonArray list) {
      for (JsonElement glob : list) {
        if (glob.isJsonPrimitive()) {
          globs.addAll(Globs.withBracesExpanded(glob.getAsString().replaceAll("^\\./|/$", "")));
        }
      }
    }
    Map<String, Path> found = new TreeMap<>();
    for (String glob : globs) {
      int depth = glob.contains("**") ? DEEPEST : glob.split("/", -1).length;
      search(root, "", depth, Globs.of(glob), found);
    }
    return found;
  }

  private static void search(
      Path root, String path, int depth, Globs glob, Map<String, Path> found) {
    String name =
        glob.matches(path)
            ? JsonMembers.text(JsonMembers.manifest(root.resolve(path)), "name")
            : "";
    if (!name.isEmpty()) {
      found.put(name, root.resolve(path));
    }
    String[] children = depth == 0 ? null : root.resolve(path).toFile().list();
    for (String child : requireNonNullElse(children, new String[0])) {
      if (!child.startsWith(".") && !child.equals("node_modules") && !child.equals("target")) {
        search(root, AssetPaths.join(path, child), depth - 1, glob, found);
      }
    }
  }
}
