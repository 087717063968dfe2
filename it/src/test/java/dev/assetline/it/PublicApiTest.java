package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/** What was released keeps working. No line may ever leave the list. */
class PublicApiTest {
  private static final Path LIST = Path.of("public-api.txt");

  private static Set<String> actual() throws Exception {
    Set<String> facts = new TreeSet<>();
    PublicApi.of(
            List.of(
                place("dev.assetline.graph.Pipeline"),
                place("dev.assetline.web.Site"),
                place("dev.assetline.site.Assets")),
            Path.of("../maven-plugin/target/classes"))
        .forEach(fact -> facts.add(fact.strip()));
    return facts;
  }

  private static Path place(String type) throws Exception {
    return Path.of(Class.forName(type).getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  @Test
  void nothingThatIsListedHasGoneOrChanged() throws Exception {
    List<String> broken = new ArrayList<>(Files.readAllLines(LIST));
    assertThat(broken)
        .anyMatch(line -> line.startsWith("graph.Pipeline:"))
        .anyMatch(line -> line.startsWith("goal build:"));

    broken.removeAll(actual());

    assertThat(broken).as("Users rely on these. Keep them, and add beside them").isEmpty();
  }

  @Test
  void allThatIsPublicIsListed() throws Exception {
    Set<String> added = actual();

    Files.readAllLines(LIST).forEach(added::remove);

    assertThat(String.join("\n", added))
        .as("Hide these, or add them to it/%s for good", LIST)
        .isEmpty();
  }
}
