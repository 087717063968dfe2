package dev.assetline.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.codehaus.plexus.util.AbstractScanner;

/** The files that editors and version control leave among the sources. */
public final class DefaultExcludes {
  private DefaultExcludes() {}

  public static String[] globs() {
    List<String> globs = new ArrayList<>(List.of(AbstractScanner.DEFAULTEXCLUDES));
    // What Vim, Kate, JetBrains IDEs, gedit, browsers and Windows leave beside a file.
    Collections.addAll(globs, "**/.*.sw?", "**/*.swp", "**/*.swo", "**/4913", "**/*.kate-swp");
    Collections.addAll(globs, "**/*___jb_tmp___", "**/*___jb_old___", "**/.goutputstream-*");
    Collections.addAll(globs, "**/*.bak", "**/*.orig", "**/*.tmp", "**/*.crswap");
    Collections.addAll(globs, "**/Thumbs.db", "**/desktop.ini");
    return globs.toArray(new String[0]);
  }
}
