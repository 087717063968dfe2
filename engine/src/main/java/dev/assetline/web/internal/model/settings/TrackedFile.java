package dev.assetline.web.internal.model.settings;

import dev.assetline.internal.FileStamp;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** A file or folder whose content matters, though no job reads it through the graph. */
public record TrackedFile(Path path) {
  /** Text that changes when the file does, or any file in the folder. */
  public String version() {
    try {
      FileStamp stamp = FileStamp.of(path);
      if (stamp == null || !stamp.isFolder()) {
        return path + " " + (stamp == null ? "missing" : stamp.encode()) + "\n";
      }
      try (Stream<Path> children = Files.list(path)) {
        return path + " " + versions(children.sorted().toList());
      }
    } catch (IOException e) {
      return UUID.randomUUID().toString();
    }
  }

  public static String versions(List<Path> files) {
    StringBuilder text = new StringBuilder();
    for (Path file : files) {
      text.append(new TrackedFile(file).version());
    }
    return text.toString();
  }
}
