package dev.assetline.docs;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import dev.assetline.merge.ChunkStore;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class UploadEndpointTest {
  @TempDir Path folder;
  private HttpServer server;
  private final HttpClient client =
      HttpClient.newBuilder().proxy(HttpClient.Builder.NO_PROXY).build();

  @BeforeEach
  void start() throws IOException {
    ChunkStore store = ChunkStore.open(folder.resolve("staging"), folder.resolve("files"));
    server = UploadEndpoint.serve(store, 0, task -> new Thread(task).start());
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  @Test
  void anUploadCanBeResumed() throws Exception {
    assertThat(send(to("u1"))).startsWith("404");
    assertThat(send(chunk("u1", 2, "world").header("File-Name", "a/b.txt")))
        .isEqualTo("200 INCOMPLETE");
    assertThat(send(chunk("u2", 1, "other ").header("File-Name", "a/b.txt")))
        .isEqualTo("200 INCOMPLETE");
    assertThat(send(to("u1"))).isEqualTo("200 missing [1]");
    assertThat(send(chunk("u1", 1, "hello ").header("File-Name", "a/b.txt")))
        .isEqualTo("200 MERGED");
    assertThat(send(chunk("u1", 1, "hello ").header("File-Name", "a/b.txt")))
        .isEqualTo("200 ALREADY_MERGED");
    assertThat(send(chunk("u2", 2, "text").header("File-Name", "a/b.txt")))
        .startsWith("400 \"a/b.txt\" exists");
    assertThat(send(to("u2").DELETE())).startsWith("200");
    assertThat(folder.resolve("files/a/b.txt")).hasContent("hello world");
  }

  @Test
  void aBadRequestIsToldWhatIsWrong() throws Exception {
    assertThat(send(chunk("../f", 1, "a"))).startsWith("400 The name \"../f\"");
    assertThat(send(chunk("f", 1, "a").header("File-SHA256", "00"))).contains("400", "SHA-256");
    assertThat(send(to("f").PUT(BodyPublishers.ofString("a")))).startsWith("400 Send Chunk-Number");
    assertThat(send(to("f").POST(BodyPublishers.noBody()))).startsWith("405");
  }

  private HttpRequest.Builder chunk(String name, int number, String text) throws Exception {
    return to(name)
        .headers("Chunk-Number", Integer.toString(number), "Chunk-Total", "2")
        .PUT(BodyPublishers.ofString(text));
  }

  private HttpRequest.Builder to(String name) throws Exception {
    InetSocketAddress address = server.getAddress();
    String host = address.getAddress().getHostAddress();
    return HttpRequest.newBuilder(
        new URI("http", null, host, address.getPort(), "/uploads/" + name, null, null));
  }

  private String send(HttpRequest.Builder request) throws Exception {
    HttpResponse<String> reply = client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    return reply.statusCode() + " " + reply.body();
  }
}
