package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a visitor downloads again after an edit. */
class ReleasesTest extends SiteFixture {
  private Set<String> before;

  @BeforeEach
  void buildApp() throws Exception {
    library("webjars/frame/1", "index.js", "export const mount = view => alert('frame' + view)");
    library(
        "webjars/charts/1", "index.js", "export const draw = () => 'line', fill = () => 'area'");
    library("webjars/maps/1", "index.js", "export const locate = () => 'north'");
    write("index.html", "<head></head><script type=module src=/app.js></script>");
    write(
        "app.js",
        "import {mount} from 'frame'; mount('home'); import('./x/y/sales.js'); import('./x/y/shops.js')");
    write(
        "x/y/sales.js",
        "import {mount} from 'frame'; import {draw} from 'charts'; mount(draw() + 'sales')");
    write(
        "x/y/shops.js",
        "import {mount} from 'frame'; import {locate} from 'maps'; mount(locate() + 'shops')");
    build();
    before = Set.copyOf(Trees.read(out()).keySet());
  }

  /** The text of the scripts that have a new name. */
  private String renamed() throws InterruptedException {
    build();
    return Trees.read(out()).entrySet().stream()
        .filter(file -> file.getKey().endsWith(".js") && !before.contains(file.getKey()))
        .map(Map.Entry::getValue)
        .collect(Collectors.joining());
  }

  @Test
  void anEditInARouteRenamesNoLibraryAndNoOtherRoute() throws Exception {
    write(
        "x/y/sales.js",
        "import {mount} from 'frame'; import {draw} from 'charts'; mount(draw() + 'profit')");
    assertThat(renamed())
        .contains("\"profit\"")
        .doesNotContain("\"frame\"", "\"line\"", "\"north\"", "\"shops\"");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theEntryKeepsItsNameOnlyIfOneFileOfALibraryLooksForIt(boolean oneFile) throws Exception {
    String searches = "alert(document.scripts);";
    library(
        "webjars/editor/1",
        "index.js",
        "import './b.js'; alert('app.js');" + (oneFile ? searches : ""),
        "b.js",
        searches);
    write("app.js", "import 'editor'");
    build();
    assertThat(name("app.js").equals("app.js")).isEqualTo(oneFile);
  }

  @Test
  void anEditInTheEntryRenamesNoLibrary() throws Exception {
    write(
        "app.js",
        "import {mount} from 'frame'; mount('start'); import('./x/y/sales.js'); import('./x/y/shops.js')");
    assertThat(renamed())
        .contains("\"start\"")
        .doesNotContain("\"frame\"", "\"line\"", "\"north\"");
  }

  @Test
  void aNewNameFromARoutesLibraryLeavesTheOtherLibraries() throws Exception {
    write(
        "x/y/sales.js",
        "import {mount} from 'frame'; import {fill} from 'charts'; mount(fill() + 'sales')");
    assertThat(renamed()).contains("\"area\"").doesNotContain("\"frame\"", "\"north\"");
  }
}
