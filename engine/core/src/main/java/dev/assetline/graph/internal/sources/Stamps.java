package dev.assetline.graph.internal.sources;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.FileStamp;
import java.io.File;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The stamps of files and folders that jobs depend on by the thousand, and that hardly ever change.
 * Each is taken once and kept from wave to wave, until someone asks to look again.
 */
public final class Stamps {
  private static final Taken MISSING = new Taken("", null);

  private final Map<String, Taken> taken = new ConcurrentHashMap<>();
  private final Map<String, String> types = new ConcurrentHashMap<>();
  private final Map<String, String> listings = new ConcurrentHashMap<>();

  /** Stands for a stamp that nothing can equal, so that whoever has got it runs again. */
  private volatile boolean unsettled;

  private record Taken(String text, @Nullable FileStamp stamp) {}

  /** Stands for all that is read from a moment on. */
  public record Reading(Instant start) {
    public static Reading fromNowOn() {
      return new Reading(Instant.now());
    }
  }

  /** Empty if nothing is there. */
  public String of(String path) {
    return take(path).text;
  }

  /** The same for one who may have read the path at any time after {@code since}. */
  public String of(String path, Instant since) {
    Taken known = take(path);
    if (known.stamp == null || known.stamp.isUnchangedSince(since)) {
      return known.text;
    }
    unsettled = true;
    return known.text + " " + System.nanoTime();
  }

  /**
   * "file", "folder" or nothing. With {@code names}, a folder's sorted names follow, each after a
   * slash. Unlike a stamp, this outlasts a fresh checkout and {@code mvn clean}.
   */
  public String entry(String path, boolean names) {
    return (names ? listings : types).computeIfAbsent(path, unused -> describe(path, names));
  }

  private static String describe(String path, boolean names) {
    File file = new File(path);
    String[] children = names ? file.list() : null;
    if (children == null) {
      return file.isDirectory() ? "folder" : file.isFile() ? "file" : "";
    }
    Arrays.sort(children);
    return "folder/" + String.join("/", children);
  }

  private Taken take(String path) {
    Taken known = taken.get(path);
    if (known == null) {
      Taken fresh = look(path);
      known = requireNonNullElse(taken.putIfAbsent(path, fresh), fresh);
    }
    return known;
  }

  private static Taken look(String path) {
    try {
      FileStamp stamp = FileStamp.of(Path.of(path));
      return stamp == null ? MISSING : new Taken(stamp.encode(), stamp);
    } catch (IOException | InvalidPathException e) {
      return new Taken("unreadable", null);
    }
  }

  public boolean isEmpty() {
    return taken.isEmpty() && types.isEmpty() && listings.isEmpty();
  }

  /** Looks at all again, and returns whether a job may be out of date. No wave may be running. */
  public boolean refresh() {
    boolean changed = unsettled;
    unsettled = false;
    for (Map.Entry<String, Taken> known : taken.entrySet()) {
      Taken now = look(known.getKey());
      changed |= !now.text.equals(known.setValue(now).text);
    }
    for (boolean names : new boolean[] {false, true}) {
      for (Map.Entry<String, String> known : (names ? listings : types).entrySet()) {
        String now = describe(known.getKey(), names);
        changed |= !now.equals(known.setValue(now));
      }
    }
    return changed;
  }
}
