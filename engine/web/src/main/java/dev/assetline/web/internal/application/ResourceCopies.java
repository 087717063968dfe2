package dev.assetline.web.internal.application;

import dev.assetline.internal.WholeFile;
import dev.assetline.web.host.Application;
import dev.assetline.web.host.CopyRule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Copies resources as the build tool would, at a time when that is not looking. */
public record ResourceCopies(Application application, Path work) {
  /** Writes a file among the classes. False if no resource leads there. */
  public boolean restore(Path copy) throws IOException {
    boolean found = false;
    for (CopyRule rule : application.resources()) {
      Path source =
          copy.startsWith(rule.target())
              ? rule.directory().resolve(rule.target().relativize(copy))
              : null;
      if (source != null && rule.copies(source) && Files.isRegularFile(source)) {
        byte[] bytes = Files.readAllBytes(source);
        CopyRule.Filter filter = rule.filter();
        WholeFile.write(copy, work, false, filter == null ? bytes : filter.apply(source, bytes));
        found = true;
      }
    }
    return found;
  }
}
