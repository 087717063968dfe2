package dev.assetline.web.internal.bundler.scripts;

import dev.assetline.graph.internal.evaluation.Query;
import dev.assetline.web.internal.model.SourceText;
import java.util.List;

/** A script is plain if esbuild can take its bytes as they are. Nearly every one is. */
public final class PlainScripts {
  /** Which scripts are not? */
  public static final Query.Call<List<String>> EXCEPTIONS =
      Query.single("list the scripts that need care");

  private PlainScripts() {}

  /** {@code latin1} has a character for each byte. */
  public static boolean is(byte[] bytes, String latin1) {
    return SourceText.isPlainAscii(bytes)
        && !ScriptEdits.mayApply(latin1)
        && !latin1.contains("sourceMappingURL");
  }
}
