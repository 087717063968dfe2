package dev.assetline.web.internal.model.handover;

import java.util.List;

/**
 * A ticket stands for a compile job that has no source file of its own. The plan emits them, so
 * that those jobs run beside the others.
 */
public final class Tickets {
  /** One file of a bundle, by its path. */
  public static final Shelf<String> CHUNKS = new Shelf<>("chunks", String.class);

  /** A bundle, by its name. */
  public static final Shelf<Members> BUNDLES = new Shelf<>("bundles", Members.class);

  /** The entries that may be ES modules, which are built together so that they can share code. */
  public static final Shelf<Members> MODULES = new Shelf<>("modules", Members.class);

  /** What an entry's own job gives instead of a result, if it leaves it to {@link #MODULES}. */
  public static final Shelf<String> LEFT_TO_MODULES = new Shelf<>("module", String.class);

  /**
   * No ticket, but a note for those jobs: the path of a script that esbuild must not read by
   * itself.
   */
  public static final Shelf<String> NOT_PLAIN = new Shelf<>("not-plain", String.class);

  private Tickets() {}

  /** The paths of the files that a job works on, in order. */
  public record Members(List<String> paths) {}
}
