package dev.assetline.web.internal.tools;

import java.io.IOException;
import java.nio.file.Path;

/** Fetches files from a Maven repository, for the tools that few projects need. */
public interface Artifacts {
  /** The jar for coordinates such as {@code group:artifact:version}. */
  Path jar(String coordinates) throws IOException;
}
