package dev.assetline.web.internal.bundler.packages;

import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * esbuild keeps the stylesheets of each module that it has read, even where it drops the module. So
 * one library that imports the barrel of another would bring the styles of all its components.
 */
public final class DroppedSheets {
  private static final Pattern STAR = Pattern.compile("export\\s*\\*");

  private DroppedSheets() {}

  /**
   * Whether a star of a barrel leads to one of the sheets. In wrapped code, esbuild drops no module
   * behind such a star.
   */
  public static boolean mayBeBehindStar(
      Set<String> sheets, Metafile meta, Path root, DiskReads reads) {
    if (sheets.isEmpty()) {
      return false;
    }
    Map<String, List<String>> importers = meta.importers(one -> !one.lazy());
    importers.put("", List.copyOf(sheets));
    return Metafile.postOrder("", name -> importers.getOrDefault(name, List.of())).stream()
        .filter(
            name -> !name.isEmpty() && !sheets.contains(name) && !EsbuildPlugin.isSupplied(name))
        .map(name -> DiskReads.fileOf(name, root))
        .anyMatch(file -> reads.isFreeOfSideEffects(file) && STAR.matcher(reads.text(file)).find());
  }

  /** Those that only dropped modules of libraries import. All names are esbuild's. */
  public static Set<String> among(Set<String> sheets, Metafile meta, Path root, DiskReads reads) {
    if (sheets.isEmpty()) {
      return Set.of();
    }
    Set<String> kept = new HashSet<>();
    for (Map.Entry<String, Metafile.Output> output : meta.outputs().entrySet()) {
      if (output.getKey().endsWith(".js")) {
        kept.addAll(output.getValue().modules());
      }
    }
    Set<String> dropped = new HashSet<>(sheets);
    dropped.removeAll(kept);
    for (Map.Entry<String, List<Metafile.Import>> module : meta.inputs().entrySet()) {
      String name = module.getKey();
      for (Metafile.Import one : module.getValue()) {
        if (dropped.contains(one.target())
            && (kept.contains(name) || mayCount(name, root, reads))) {
          dropped.remove(one.target());
        }
      }
    }
    return dropped;
  }

  /** A barrel leaves no code even if it is used, and its styles may be the whole library's. */
  private static boolean mayCount(String module, Path root, DiskReads reads) {
    if (EsbuildPlugin.isSupplied(module)) {
      return true;
    }
    Path file = DiskReads.fileOf(module, root);
    return !reads.isFreeOfSideEffects(file) || ModuleExports.of(reads.text(file)).passesOn();
  }
}
