package dev.assetline.graph;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.internal.Globs;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * An index from what a stage's jobs have read to those jobs, so that a change finds its readers.
 */
final class Readers {
  private final Map<String, Set<String>> ofPath = new HashMap<>();
  private final Map<String, Set<String>> ofOrigin = new HashMap<>();
  private final Map<String, Set<String>> ofResult = new HashMap<>();
  private final Map<Search, Set<String>> ofSearch = new HashMap<>();

  /** By the file and the digest that they have seen. Thousands may have read one configuration. */
  private final Map<List<Object>, Set<String>> ofOutside = new HashMap<>();

  private final Set<String> warning = new HashSet<>();

  private record Search(Read.Kind kind, String glob) {}

  Readers(Map<String, Memo> memos) {
    memos.forEach((job, memo) -> index(job, memo, true));
  }

  /** Adds a job's memo, or takes it out. */
  void index(String job, Memo memo, boolean add) {
    for (Read read : memo.reads()) {
      switch (read.kind()) {
        case ASSET, EXISTS -> index(ofPath, read.key(), job, add);
        case ORIGIN -> index(ofOrigin, read.key(), job, add);
        case RESULT -> index(ofResult, read.key(), job, add);
        case PATHS, ASSETS, FACTS -> index(ofSearch, new Search(read.kind(), read.key()), job, add);
        case FILE -> index(ofOutside, List.of(read.key(), requireNonNull(read.answer())), job, add);
      }
    }
    if (!memo.diagnostics().isEmpty()) {
      index(warning, job, add);
    }
  }

  private static <K> void index(Map<K, Set<String>> index, K key, String job, boolean add) {
    Set<String> jobs = index.computeIfAbsent(key, unused -> new HashSet<>(2));
    index(jobs, job, add);
    if (jobs.isEmpty()) {
      index.remove(key);
    }
  }

  private static void index(Set<String> jobs, String job, boolean add) {
    if (add) {
      jobs.add(job);
    } else {
      jobs.remove(job);
    }
  }

  /** The jobs whose memos have warnings, which every wave repeats. */
  Set<String> withWarnings() {
    return warning;
  }

  /** The given paths, and all jobs whose memos may no longer hold after a change. */
  Set<String> affected(Set<String> paths, Delta change, Findings findings) {
    Set<String> jobs = new HashSet<>(paths);
    ofOutside.forEach(
        (seen, readers) -> {
          try {
            if (findings.digest((String) seen.get(0)).equals(seen.get(1))) {
              return;
            }
          } catch (AssetException | UncheckedIOException e) {
            // The jobs meet it again, and report it.
          }
          jobs.addAll(readers);
        });
    for (String path : change.paths()) {
      jobs.addAll(ofPath.getOrDefault(path, Set.of()));
      for (Asset asset : Arrays.asList(change.before(path), change.now(path))) {
        jobs.addAll(
            asset == null ? Set.of() : ofOrigin.getOrDefault(asset.originalPath(), Set.of()));
      }
    }
    for (Map.Entry<Search, Set<String>> search : ofSearch.entrySet()) {
      if (concerns(search.getKey(), change)) {
        jobs.addAll(search.getValue());
      }
    }
    for (Deque<String> open = new ArrayDeque<>(jobs); !open.isEmpty(); ) {
      for (String reader : ofResult.getOrDefault(open.remove(), Set.of())) {
        if (jobs.add(reader)) {
          open.add(reader);
        }
      }
    }
    return jobs;
  }

  private static boolean concerns(Search search, Delta change) {
    Globs glob = Globs.of(search.glob());
    for (String path : change.paths()) {
      Asset before = change.before(path);
      Asset now = change.now(path);
      if ((before == null
              || now == null
              || search.kind() == Read.Kind.ASSETS
              || (search.kind() == Read.Kind.FACTS && !Read.sameFacts(before, now)))
          && glob.matches(path)) {
        return true;
      }
    }
    return false;
  }
}
