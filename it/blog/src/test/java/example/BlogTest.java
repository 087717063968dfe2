package example;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.assetline.graph.Job;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Pipeline;
import dev.assetline.graph.Wave;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BlogTest {
  @Test
  void theEngineBringsNoMavenAndNoCompilers() {
    for (String name : List.of("org/apache/maven/plugin/Mojo.class", "de/larsgrefer", "META-INF/importmap.json", "org/jsoup")) {
      assertNull(getClass().getClassLoader().getResource(name), name);
    }
  }

  @Test
  void aNewPostRebuildsItselfAndTheIndexAndDeletingItRemovesItsPage(@TempDir Path dir) throws Exception {
    Path posts = Files.createDirectories(dir.resolve("site/posts"));
    Files.copy(Path.of("site/layout.html"), dir.resolve("site/layout.html"));
    Files.copy(Path.of("site/posts/hello.md"), posts.resolve("hello.md"));
    Path out = dir.resolve("out");
    BlockingQueue<Wave> waves = new LinkedBlockingQueue<>();
    try (Pipeline blog = Blog.pipeline(dir.resolve("site"), out)) {
      blog.watch().orThrow();
      assertTrue(Files.readString(out.resolve("posts/hello.html")).contains("<em>Markdown</em>"));
      blog.listen(
          new Listener() {
            @Override
            public void waveFinished(Wave wave) {
              if (!wave.jobs().isEmpty()) {
                waves.add(wave);
              }
            }
          });

      Files.move(Files.writeString(dir.resolve("draft"), "# News"), posts.resolve("news.md"));
      assertEquals(
          List.of("index", "page index.md", "page posts/news.md"),
          waves.poll(30, SECONDS).jobs().stream().map(Job::toString).sorted().toList());
      assertTrue(Files.readString(out.resolve("index.html")).contains("\"posts/news.html\">News"));

      Files.delete(posts.resolve("news.md"));
      assertEquals(List.of("posts/news.html"), waves.poll(30, SECONDS).removed());
      assertFalse(Files.exists(out.resolve("posts/news.html")));
    }
  }
}
