package dev.assetline.web.internal.model.handover.pages;

import dev.assetline.graph.internal.evaluation.Query;
import java.util.List;

/**
 * The scripts, stylesheets and libraries' files that one page or script asks a browser for. This
 * stays the same through most edits of that file, so the plan need not be made again.
 *
 * @param names the modules that its inline scripts import by name
 * @param wholePage whether it is a page of the site, which no other file adds to
 * @param imports for JavaScript, the files that it imports by path
 */
public record Uses(
    List<Target> targets,
    List<String> names,
    ImportMap importMap,
    boolean wholePage,
    List<String> imports,
    List<Trait> traits) {
  /** What is rare in a script, and matters to the whole site. */
  public enum Trait {

    /** It is for AngularJS, which reads the names of parameters. */
    READS_NAMES,
    /** It cannot work in a browser, which is an error if it is part of the site. */
    FAULTY
  }

  /** Must minifying leave the names of variables alone? */
  public static final Query.Call<Boolean> READS_NAMES = Query.single("see whether names are read");

  public static final Uses NONE =
      new Uses(List.of(), List.of(), ImportMap.NONE, false, List.of(), List.of());

  /** {@code candidates} are the paths that a link may stand for, the likeliest first. */
  public record Target(List<String> candidates, Use use) {}

  public static Uses of(List<Target> targets) {
    return ofScript(targets, List.of(), List.of());
  }

  public static Uses ofScript(List<Target> targets, List<String> imports, List<Trait> traits) {
    return targets.isEmpty() && imports.isEmpty() && traits.isEmpty()
        ? NONE
        : new Uses(targets, List.of(), ImportMap.NONE, false, imports, traits);
  }
}
