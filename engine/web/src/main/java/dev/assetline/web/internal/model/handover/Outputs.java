package dev.assetline.web.internal.model.handover;

import dev.assetline.asset.Asset;
import dev.assetline.graph.internal.evaluation.Query;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What compile jobs have made.
 *
 * @param files ready for the browser, under their plain names
 * @param styles what the imports of scripts add up to
 * @param complete false if a job has failed, whose files are then missing
 */
public record Outputs(List<Asset> files, List<ScriptStyles> styles, Notes notes, boolean complete) {
  /**
   * What does an entry or a stylesheet compile to? ES modules give nothing here: they are built
   * together.
   */
  public static final Query<String, Outputs> OF_SOURCE = Query.named("compile");

  /**
   * A stylesheet that comes with a script, and is yet to be made.
   *
   * @param name its plain name
   * @param sheets those that go into it, in their order
   */
  public record ScriptStyles(String name, List<String> sheets) {}

  /** {@code file} is null if there is none. */
  public static Outputs of(@Nullable Asset file, Notes.Taker notes) {
    return new Outputs(file == null ? List.of() : List.of(file), List.of(), notes.notes(), true);
  }

  /** All of these together. A null stands for a job that has failed. */
  public static Outputs join(List<@Nullable Outputs> parts) {
    List<Asset> files = new ArrayList<>();
    List<ScriptStyles> styles = new ArrayList<>();
    Notes.Taker notes = new Notes.Taker();
    boolean complete = true;
    for (Outputs part : parts) {
      complete &= part != null && part.complete;
      if (part != null) {
        files.addAll(part.files);
        styles.addAll(part.styles);
        notes.add(part.notes);
      }
    }
    return new Outputs(files, styles, notes.notes(), complete);
  }
}
