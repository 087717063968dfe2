package example;

import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;

/** Reads its template from the class path, as Qute does. */
@Path("/home")
public class Home {
  @GET
  @Produces("text/html")
  public String get() throws IOException {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try (InputStream in = loader.getResourceAsStream("templates/home.html")) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("{root}", "");
    }
  }
}
