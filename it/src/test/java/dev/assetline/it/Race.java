package dev.assetline.it;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;

/** Measures several contestants in turn, round after round, so that noise hits all alike. */
final class Race {
  /** Fewer give a quick, rough answer. */
  static final int ROUNDS = Integer.getInteger("rounds", 9);

  private final Map<String, Callable<Double>> contestants = new LinkedHashMap<>();
  private final Map<String, List<Double>> results = new LinkedHashMap<>();

  /** {@code measure} returns milliseconds. */
  Race add(String name, Callable<Double> measure) {
    contestants.put(name, measure);
    results.put(name, new ArrayList<>());
    return this;
  }

  /** The first round only warms the caches. */
  Race run(int rounds) throws Exception {
    for (int round = 0; round <= rounds; round++) {
      for (Map.Entry<String, Callable<Double>> contestant : contestants.entrySet()) {
        double millis = contestant.getValue().call();
        if (round > 0) {
          results.get(contestant.getKey()).add(millis);
        }
      }
    }
    return this;
  }

  double median(String name) {
    return median(results.get(name));
  }

  private static double median(List<Double> values) {
    List<Double> sorted = values.stream().sorted().toList();
    return (sorted.get(sorted.size() / 2) + sorted.get((sorted.size() - 1) / 2)) / 2;
  }

  /** The median of the differences within each round, which a drifting machine upsets least. */
  double excess(String name, String baseline) {
    List<Double> minuend = results.get(name);
    List<Double> subtrahend = results.get(baseline);
    return median(
        IntStream.range(0, minuend.size())
            .mapToObj(i -> minuend.get(i) - subtrahend.get(i))
            .toList());
  }

  static double time(Callable<?> work) throws Exception {
    long start = System.nanoTime();
    work.call();
    return (System.nanoTime() - start) / 1e6;
  }

  static void print(String work, double ours, String peer, double theirs) {
    System.out.printf(
        Locale.ROOT,
        "%-44s %7.0f ms | %-24s %7.0f ms | ratio %.2f%n",
        work,
        ours,
        peer,
        theirs,
        ours / theirs);
  }
}
