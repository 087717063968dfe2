package dev.assetline.graph.internal.sources;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Content;
import dev.assetline.asset.internal.Origin;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.FileStamp;
import dev.assetline.internal.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The files of one input, as assets. A file whose stamp holds keeps its asset, and its hash. */
public final class SourceTree {
  /** How often a file is held against the disk after a wave has looked at it. */
  static final int AUDITS = 3;

  private final Selection input;
  private Map<String, Source> sources = new HashMap<>();
  private Map<String, Known> saved = Map.of();
  private final List<Diagnostic> problems = new ArrayList<>();
  private boolean restamped;
  private boolean distrusted;

  /** What each path that has been looked at since the last wave held before. */
  private final Map<String, @Nullable Source> replaced = new HashMap<>();

  /** For how many more times {@link #outdated} looks at a path. The empty one stands for all. */
  private final Map<String, Integer> recent = new HashMap<>();

  /** A file that has appeared, changed or gone. */
  public record Change(@Nullable Source before, @Nullable Source now) {}

  /** A file, where {@code settled} says that any later write changes the stamp. */
  public record Source(Asset asset, Origin origin, FileStamp stamp, boolean settled) {
    boolean isOutdated(FileStamp now) {
      return !stamp.matches(now) || (!settled && stamp.isPrecise() && origin.isStale());
    }

    boolean isCurrent() {
      try {
        FileStamp now = FileStamp.of(origin.file());
        return now != null && stamp.isPrecise() && !isOutdated(now);
      } catch (IOException e) {
        return false;
      }
    }
  }

  /** What an earlier run found out about a file. */
  public record Known(FileStamp stamp, boolean settled, String sha256) {}

  public SourceTree(Selection input) {
    this.input = input;
  }

  Selection input() {
    return input;
  }

  public Collection<Source> sources() {
    return sources.values();
  }

  public @Nullable Source find(Path file) {
    return file.startsWith(input.directory())
        ? sources.get(AssetPaths.below(input.directory(), file))
        : null;
  }

  List<Diagnostic> problems() {
    return problems;
  }

  /** All that a wave has to say of this input. */
  public List<Diagnostic> remarks() {
    return problems.isEmpty() ? EmptyMatches.of(input, sources.keySet()) : problems;
  }

  /** Offers the next scan hashes from an earlier run, by absolute path. */
  public void remember(Map<String, Known> known) {
    saved = known;
  }

  /** Whether the last scan found saved stamps outdated. */
  public boolean wasRestamped() {
    return restamped;
  }

  /** Has the next scan hash every file again. */
  void forget() {
    distrusted = true;
    saved = Map.of();
  }

  void scan() {
    Map<String, Source> old = sources;
    sources = new HashMap<>();
    problems.clear();
    recent.put("", AUDITS);
    restamped = false;
    new Walk(
            input,
            problems,
            (path, file, stamp) -> add(path, file, stamp, distrusted ? null : old.get(path)))
        .all();
    saved = Map.of();
    distrusted = false;
    for (Map<String, Source> files : List.of(old, sources)) {
      for (String path : files.keySet()) {
        note(path, old.get(path));
      }
    }
  }

  private void note(String path, @Nullable Source old) {
    if (!replaced.containsKey(path)) {
      replaced.put(path, old);
    }
  }

  /** Looks at paths that a watcher reported. Of a folder, it reports each file too. */
  void refresh(Collection<Path> files) {
    Spelling spelling = new Spelling();
    Walk.Visitor spelledSo =
        (path, file, stamp) -> {
          // After a rename that changes only the case, the old name may still lead to the file.
          if (!spelling.isAlias(input.directory(), file)) {
            add(path, file, stamp, null);
          }
        };
    Walk walk = new Walk(input, problems, spelledSo);
    for (Path file : files) {
      if (file.startsWith(input.directory()) && !file.equals(input.directory())) {
        String path = AssetPaths.below(input.directory(), file);
        note(path, sources.remove(path));
        recent.put(path, AUDITS);
        walk.one(file, path);
      }
    }
  }

  /** What has changed since the last call. */
  @SuppressWarnings("ReferenceEquality") // Whoever reads an asset compares it properly.
  public List<Change> takeChanges() {
    List<Change> changes = new ArrayList<>();
    for (Map.Entry<String, @Nullable Source> old : replaced.entrySet()) {
      Source now = sources.get(old.getKey());
      if (now != old.getValue()) {
        changes.add(new Change(old.getValue(), now));
      }
    }
    replaced.clear();
    return changes;
  }

  /** Of the files that were looked at lately, those that have since appeared, changed or gone. */
  List<Path> outdated() {
    Map<String, Source> unseen = new HashMap<>();
    for (String path : recent.containsKey("") ? sources.keySet() : recent.keySet()) {
      Optional.ofNullable(sources.get(path)).ifPresent(source -> unseen.put(path, source));
    }
    Spelling spelling = new Spelling();
    List<Path> files = new ArrayList<>();
    Walk.Visitor compare =
        (path, file, stamp) -> {
          Source source = unseen.remove(path);
          if (source == null
              ? problems.isEmpty() && !spelling.isAlias(input.directory(), file)
              : source.isOutdated(stamp)) {
            files.add(file);
          }
        };
    Walk walk = new Walk(input, new ArrayList<>(), compare);
    if (recent.containsKey("")) {
      walk.all();
    } else {
      recent.keySet().forEach(path -> walk.one(input.directory().resolve(path), path));
    }
    unseen.values().forEach(source -> files.add(source.origin().file()));
    if (files.isEmpty()) {
      recent.replaceAll((path, left) -> left - 1);
      recent.values().removeIf(left -> left == 0);
    }
    return files;
  }

  private void add(String path, Path file, FileStamp stamp, @Nullable Source old) {
    sources.put(path, source(file, path, stamp, old));
  }

  private Source source(Path file, String path, FileStamp stamp, @Nullable Source old) {
    if (old != null && old.settled() && old.stamp().matches(stamp)) {
      return old;
    }
    Known known = saved.get(file.toString());
    boolean same = known != null && known.stamp().matches(stamp);
    restamped |= known != null && !same;
    Content content;
    if (!input.read()) {
      content = Content.absent(stamp.size(), stamp.encode());
    } else if (known != null && same && known.settled()) {
      content = Content.ofFile(file, stamp.size(), known.sha256());
    } else {
      content = Content.ofFile(file, stamp.size(), null);
    }
    Origin origin = new Origin(file, stamp.lastModified(), content);
    return new Source(
        input.toAsset(path, origin, stamp.executable()), origin, stamp, stamp.isSettled());
  }
}
