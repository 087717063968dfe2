package dev.assetline.web.internal.model.handover.pages;

import java.util.List;

/**
 * The scripts, stylesheets and libraries' files that one page or script asks a browser for. This
 * stays the same through most edits of that file, so the plan need not be made again.
 *
 * @param names the modules that its inline scripts import by name
 * @param wholePage whether it is a page of the site, which no other file adds to
 * @param imports for JavaScript, the files that it imports by path
 * @param needsCare whether it is a script that esbuild must not read from the disk by itself
 */
public record Uses(
    List<Target> targets,
    List<String> names,
    ImportMap importMap,
    boolean wholePage,
    List<String> imports,
    boolean needsCare) {
  public static final Uses NONE =
      new Uses(List.of(), List.of(), ImportMap.NONE, false, List.of(), false);

  /** {@code candidates} are the paths that a link may stand for, the likeliest first. */
  public record Target(List<String> candidates, Use use) {}

  public static Uses of(List<Target> targets) {
    return ofScript(targets, List.of(), false);
  }

  public static Uses ofScript(List<Target> targets, List<String> imports, boolean needsCare) {
    return targets.isEmpty() && imports.isEmpty() && !needsCare
        ? NONE
        : new Uses(targets, List.of(), ImportMap.NONE, false, imports, needsCare);
  }
}
