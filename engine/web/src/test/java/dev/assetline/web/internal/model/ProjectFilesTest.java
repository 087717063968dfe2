package dev.assetline.web.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** With the paths of Windows, which have a drive and backslashes, and refuse "?" and ":". */
class ProjectFilesTest {
  @Test
  void aLinkFromTheProjectsFolderLeadsIntoTheSourcesOrNowhere() throws IOException {
    try (FileSystem windows = Jimfs.newFileSystem(Configuration.windows())) {
      Path project = windows.getPath("C:\\shop");
      SiteSettings settings =
          new SettingsBuilder(project, project.resolve("out"), project.resolve("work"))
              .sources(
                  List.of(
                      new SiteSettings.Source(
                          project.resolve("src\\assets"), "", List.of(), List.of())))
              .build();
      ProjectFiles files =
          new ProjectFiles(
              new Sources(
                  null,
                  new SiteModel(
                      settings, null, null, null, null, null, List.of(), List.of(), List.of())));
      String config = files.inProject("tsconfig.json");
      assertThat(files.locate(config, "./src/assets/img/x.svg")).isEqualTo("img/x.svg");
      assertThat(files.locate(config, "C:/shop/node_modules/a/b.js"))
          .isEqualTo("node_modules/a/b.js");
      assertThat(ProjectFiles.shown(files.locate("css/a.css", "../../x.js")))
          .isEqualTo("C:\\shop\\src\\x.js");
      for (String link : List.of("./src/assets/img/x.svg?url", "node:fs", "D:/x.js")) {
        assertThat(files.locate(config, link)).matches(ProjectFiles::isOutside);
      }
    }
  }
}
