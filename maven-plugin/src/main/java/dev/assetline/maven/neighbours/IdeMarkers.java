package dev.assetline.maven.neighbours;

import dev.assetline.asset.Diagnostic;
import dev.assetline.web.Result;
import java.io.File;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.project.MavenProject;
import org.sonatype.plexus.build.incremental.BuildContext;

/** Tells Eclipse which files changed, and marks errors and warnings in its editors. */
public record IdeMarkers(BuildContext ide, MavenProject project) {
  private static final String MARKED = "assetline.marked";

  public void update(Result result) {
    for (List<Path> files : List.of(result.written(), result.deleted())) {
      files.forEach(file -> ide.refresh(file.toFile()));
    }
    if (ide.getValue(MARKED) instanceof Set<?> marked) {
      marked.forEach(file -> ide.removeMessages((File) file));
    }
    Set<File> marked = new HashSet<>();
    for (List<Diagnostic> diagnostics : List.of(result.errors(), result.warnings())) {
      for (Diagnostic d : diagnostics) {
        File file = new File(d.file()).isAbsolute() ? new File(d.file()) : project.getFile();
        int severity = d.isError() ? BuildContext.SEVERITY_ERROR : BuildContext.SEVERITY_WARNING;
        ide.addMessage(file, d.line(), d.column(), d.message(), severity, null);
        marked.add(file);
      }
    }
    ide.setValue(MARKED, marked);
  }
}
