package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.handover.Tickets;
import java.util.List;

/** A script is plain if esbuild can take its bytes as they are. Nearly every one is. */
public final class PlainScripts {
  private PlainScripts() {}

  /** {@code latin1} has a character for each byte. */
  public static boolean is(byte[] bytes, String latin1) {
    return SourceText.isPlainAscii(bytes)
        && !ScriptEdits.mayApply(latin1)
        && !latin1.contains("sourceMappingURL");
  }

  /** The paths of the scripts that the stage for finding links has marked as needing our care. */
  public static List<String> exceptions(Context context) {
    return Tickets.NOT_PLAIN.all(context);
  }
}
