package dev.assetline.graph.internal.waves;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.graph.internal.evaluation.Findings;
import dev.assetline.graph.internal.evaluation.Graph;
import dev.assetline.graph.internal.evaluation.Memo;
import dev.assetline.graph.internal.evaluation.Question;
import dev.assetline.graph.internal.evaluation.Read;
import dev.assetline.graph.internal.sources.SourceTree;
import java.io.UncheckedIOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The memo of a whole wave, seen as one job that reads all inputs. While it holds, a build needs no
 * other memo and no stage. That takes a quarter off a build in which nothing has changed.
 */
final class WaveMemo {
  private WaveMemo() {}

  /** For a wave that has succeeded with these results. */
  static Memo of(Graph graph, Collection<Asset> results, List<Diagnostic> warnings) {
    Map<String, Read> reads = new LinkedHashMap<>();
    for (Map<Object, Memo> rule : graph.memos()) {
      for (Memo memo : rule.values()) {
        for (Read read : memo.reads()) {
          if (read.question().isOfDisk()) {
            reads.putIfAbsent(read.answer() + " " + read.question().key(), read);
          }
        }
      }
    }
    return new Memo(
        null,
        List.copyOf(reads.values()),
        describe(graph.trees()),
        List.copyOf(results),
        warnings,
        false);
  }

  static boolean holds(Memo wave, List<SourceTree> trees, Findings findings) {
    try {
      boolean same = describe(trees).equals(wave.value());
      for (Read read : wave.reads()) {
        Question question = read.question();
        same =
            same && findings.look(question.kind(), (String) question.key()).equals(read.answer());
      }
      return same;
    } catch (UncheckedIOException unreadable) {
      return false; // A job meets it again, and reports it.
    }
  }

  /** Not sorted, which would take longer than the rest. Another order only costs time. */
  private static String describe(List<SourceTree> trees) {
    StringBuilder text = new StringBuilder();
    for (SourceTree tree : trees) {
      for (SourceTree.Source source : tree.sources()) {
        Asset file = source.asset();
        text.append(file.path()).append(file.isExecutable() ? "\0x" : "\0-");
        text.append(file.hasContent() ? file.sha256() : "").append('\0');
      }
      text.append(tree.remarks().size()).append('\0');
    }
    return text.toString();
  }
}
