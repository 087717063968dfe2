package dev.assetline.it;

import dev.assetline.web.Result;
import dev.assetline.web.Settings;
import dev.assetline.web.Site;
import java.nio.file.Path;

// It is one file, so that a test can run it outside the checkout.
// begin example
public class BuildExample {
  public static void main(String[] args) throws InterruptedException {
    Settings settings =
        Settings.of(Path.of(args[0]))
            .set(
                "libraries",
                "org.webjars.npm:bootstrap:5.3.3,org.webjars.npm:popperjs__core:2.11.8");
    Result result = new Site(settings).build();
    System.exit(result.succeeded() ? 0 : 1);
  }
}
// end example
