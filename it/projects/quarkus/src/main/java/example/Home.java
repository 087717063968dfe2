package example;

import io.quarkus.qute.Template;
import io.quarkus.qute.TemplateInstance;
import jakarta.inject.Inject;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;

@Path("/home")
public class Home {
  @Inject Template home;

  @GET
  @Produces("text/html")
  public TemplateInstance get() {
    return home.data("root", "");
  }
}
