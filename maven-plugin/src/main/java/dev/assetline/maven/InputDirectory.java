package dev.assetline.maven;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An element of the {@code inputs} parameter. */
public final class InputDirectory {
  @Nullable File directory;
  String targetPath = "";
  List<String> includes = List.of();
  List<String> excludes = List.of();
}
