package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UploadClientsIT extends CompilerFixture {
  private static final String FILES =
      """
      const bytes = Uint8Array.from({length: 400000}, (_, i) => (i * 7 + (i >> 10)) % 251);
      var done = [];
      """;
  private static final Map<String, String> CLIENTS =
      Map.of(
          "resumable.js/resumable.js",
          """
          const client = new Resumable({target: URL, chunkSize: 10000, simultaneousUploads: 4, minFileSize: 0, chunkRetryInterval: 200, maxChunkRetries: 1000});
          client.on("filesAdded", () => client.upload());
          client.on("fileSuccess", (file) => done.push(file.fileName));
          """,
          "dropzone/dist/dropzone.js",
          """
          const client = new Dropzone(document.body, {url: URL, chunking: true, chunkSize: 10000, parallelChunkUploads: true, retryChunks: true, retryChunksLimit: 1e6});
          client.on("success", (file) => done.push(file.name));
          """);

  private Running server(int port, int allowance) {
    Running server =
        Running.java(
            dir,
            "-cp",
            System.getProperty("java.class.path"),
            UploadServer.class.getName(),
            dir.toString(),
            "" + port,
            "" + allowance);
    server.awaitLog("Listening");
    return server;
  }

  @ParameterizedTest
  @ValueSource(strings = {"resumable.js/resumable.js", "dropzone/dist/dropzone.js"})
  void aClientSendsInParallelAndGoesOnAfterTheServerIsKilled(String library) throws Exception {
    int port = Running.freePort();
    String script = FILES + CLIENTS.get(library).replace("URL", "'http://127.0.0.1:" + port + "/'");
    sources.write(
        "index.html",
        HEAD
            + "<body><script src=libraries/"
            + library
            + "></script><script>"
            + script
            + "</script>");
    build(Goal.BUILD);

    String log;
    try (StaticServer page = serve(output(Goal.BUILD))) {
      try (Running first = server(port, 20)) {
        browser.open(page.url()).evaluate("void client.addFile(new File([bytes], 'large.bin'))");
        first.awaitLog("(?s)Stalled.*Stalled");
        first.stop(true);
        log = first.log();
      }
      assertThat(dir.resolve("files/large.bin")).doesNotExist();
      try (Running second = server(port, Integer.MAX_VALUE)) {
        browser
            .shows("done.join()", "large.bin")
            .evaluate("void client.addFile(new File([], 'empty.bin'))");
        browser.shows("done.sort().join()", "empty.bin,large.bin");
        second.awaitLog("(?m)^MERGED large.bin");
        log += second.log();
      }
    }

    byte[] expected = new byte[400_000];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = (byte) ((i * 7 + (i >> 10)) % 251);
    }
    assertThat(dir.resolve("files/large.bin")).hasBinaryContent(expected);
    assertThat(dir.resolve("files/empty.bin")).isEmptyFile();
    assertThat(log.lines().filter("MERGED large.bin"::equals)).hasSize(1);
    assertThat(dir.resolve("staging/incoming")).isEmptyDirectory();
  }
}
