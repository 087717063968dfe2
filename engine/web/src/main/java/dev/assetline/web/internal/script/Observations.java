package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonArray;
import com.google.gson.JsonParser;
import dev.assetline.internal.Folders;
import dev.assetline.web.internal.project.ConfigFiles;
import java.nio.file.Path;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/** What observe.js has noted of one run. */
final class Observations {
  private final Map<String, Set<String>> subjects = new HashMap<>();
  private final Map<Path, Set<String>> written = new HashMap<>();

  /** {@code real} gives the place that a noted path stands for. */
  Observations(Path log, UnaryOperator<String> real) {
    for (String line :
        requireNonNullElse(ConfigFiles.text(log), "")
            .lines()
            .filter(one -> one.endsWith("]"))
            .toList()) {
      JsonArray note = JsonParser.parseString(line).getAsJsonArray();
      String subject = real.apply(note.get(1).getAsString());
      subjects.computeIfAbsent(note.get(0).getAsString(), unused -> new TreeSet<>()).add(subject);
      if (note.get(0).getAsString().equals("wrote")) {
        written
            .computeIfAbsent(Path.of(subject), unused -> new HashSet<>())
            .add(note.get(2).getAsString());
      }
    }
  }

  /** For a native program, which lists what it has read. */
  void addRead(Collection<String> files) {
    subjects.computeIfAbsent("read", unused -> new TreeSet<>()).addAll(files);
  }

  /** {@code kind} is one that observe.js gives to its function "note". */
  Set<String> of(String kind) {
    return subjects.getOrDefault(kind, Set.of());
  }

  List<Path> paths(String kind) {
    return of(kind).stream().map(Path::of).toList();
  }

  /** Whether a file is as the script has left it: written, or deleted. */
  boolean isOwnWork(Path file) {
    Set<String> times =
        written.getOrDefault(file, written.getOrDefault(Folders.real(file), Set.of()));
    return times.contains(
        file.toFile().exists() ? String.valueOf(file.toFile().lastModified()) : "");
  }
}
