package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The memo of a whole wave: what joined it, the other files that it read, and its results. If the
 * first two are still the same, then every job's memo holds, and no stage needs a visit.
 */
final class WaveMemo {
  private WaveMemo() {}

  /** For a wave that has just succeeded; null if one of the joins had something to say. */
  static @Nullable Memo of(
      Map<Integer, Join> joins, Map<String, Asset> results, Findings findings) {
    List<Read> reads = new ArrayList<>();
    for (Map.Entry<Integer, Join> join : joins.entrySet()) {
      Collection<Asset> joined = join.getValue().joined();
      if (joined == null) {
        return null;
      }
      reads.add(new Read(Read.Kind.ASSETS, join.getKey().toString(), List.copyOf(joined)));
    }
    for (Map.Entry<String, String> file : findings.externalFiles().entrySet()) {
      reads.add(new Read(Read.Kind.FILE, file.getKey(), file.getValue()));
    }
    List<Asset> made = List.copyOf(results.values());
    return new Memo(null, reads, null, made, findings.diagnostics(), false);
  }

  /** The memo's results, with its warnings added to the findings; null if it does not hold. */
  static @Nullable Map<String, Asset> replay(Memo memo, Map<Integer, Join> joins, Findings findings)
      throws InterruptedException {
    Findings trial = findings.apart();
    for (Read read : memo.reads()) {
      boolean holds =
          read.kind() == Read.Kind.FILE
              ? read.holdsFor(trial.digest(read.key()))
              : isSame(read, requireNonNull(joins.get(Integer.valueOf(read.key()))).look());
      if (!holds) {
        return null;
      }
    }
    findings.externalFiles().putAll(trial.externalFiles());
    memo.diagnostics().forEach(findings::add);
    return byPath(memo.emitted());
  }

  private static boolean isSame(Read read, @Nullable Collection<Asset> now) {
    try {
      return now != null && byPath(now).equals(byPath((List<?>) requireNonNull(read.answer())));
    } catch (UncheckedIOException unreadable) {
      return false;
    }
  }

  private static Map<String, Asset> byPath(Collection<?> assets) {
    Map<String, Asset> all = new HashMap<>();
    for (Object asset : assets) {
      all.put(((Asset) asset).path(), (Asset) asset);
    }
    return all;
  }
}
