package dev.assetline.web.internal.bundler.packages;

import dev.assetline.web.internal.bundler.imports.Metafile;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
   * Whether a sheet may be there only because of a barrel's star. In wrapped code, esbuild drops no
   * module behind such a star.
   */
  public static boolean mayBeBehindStar(
      Set<String> sheets, Metafile meta, Path root, DiskReads reads) {
    if (sheets.isEmpty()) {
      return false;
    }
    Map<String, List<String>> importers = meta.importers(one -> !one.lazy());
    Set<String> kept = kept(meta);
    Set<String> behindStars = new HashSet<>();
    Map<String, List<String>> otherWays = new HashMap<>();
    for (String module : above(sheets, importers)) {
      List<String> stars = sheets.contains(module) ? List.of() : stars(module, root, reads);
      for (Metafile.Import one : meta.inputs().getOrDefault(module, List.of())) {
        if (stars.contains(one.written())) {
          behindStars.add(one.target());
        } else if (kept.contains(module) || EsbuildPlugin.isSupplied(module)) {
          otherWays.computeIfAbsent(module, unused -> new ArrayList<>()).add(one.target());
        }
      }
    }
    otherWays.put(
        "",
        meta.outputs().values().stream()
            .map(Metafile.Output::entryPoint)
            .filter(Objects::nonNull)
            .toList());
    Set<String> doubtful = new HashSet<>(sheets);
    Metafile.postOrder("", name -> otherWays.getOrDefault(name, List.of()))
        .forEach(doubtful::remove);
    return !Collections.disjoint(behindStars, above(doubtful, importers));
  }

  private static Set<String> above(Set<String> modules, Map<String, List<String>> importers) {
    return new HashSet<>(
        Metafile.postOrder(
            "",
            name ->
                name.isEmpty() ? List.copyOf(modules) : importers.getOrDefault(name, List.of())));
  }

  /** The specifiers of a module's stars, if it has no side effects. */
  private static List<String> stars(String module, Path root, DiskReads reads) {
    Path file =
        module.isEmpty() || EsbuildPlugin.isSupplied(module)
            ? null
            : DiskReads.fileOf(module, root);
    String text = file != null && reads.isFreeOfSideEffects(file) ? reads.text(file) : "";
    return STAR.matcher(text).find()
        ? ModuleExports.of(text).stars().stream().map(ModuleExports.Origin::specifier).toList()
        : List.of();
  }

  private static Set<String> kept(Metafile meta) {
    Set<String> kept = new HashSet<>();
    meta.outputs()
        .forEach(
            (name, output) -> kept.addAll(name.endsWith(".js") ? output.modules() : List.of()));
    return kept;
  }

  /** Those that only dropped modules of libraries import. All names are esbuild's. */
  public static Set<String> among(Set<String> sheets, Metafile meta, Path root, DiskReads reads) {
    if (sheets.isEmpty()) {
      return Set.of();
    }
    Set<String> kept = kept(meta);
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
