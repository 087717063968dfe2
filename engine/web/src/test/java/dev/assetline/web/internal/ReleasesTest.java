package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.assetline.internal.Trees;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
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

  @Test
  void anUpgradeOfARoutesLibraryLeavesTheOtherLibraries() throws Exception {
    jars.remove(1);
    library("webjars/charts/2", "index.js", "export const draw = () => 'spline'");
    assertThat(renamed())
        .contains("\"spline\"")
        .doesNotContain("\"frame\"", "\"north\"", "\"shops\"");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "export const Chart = (): string => 'chart' + locate()|false",
        "export function Chart() { return 'chart' + locate() }|false",
        "export const Chart = alert('chart')|true",
        "export const Chart = () => 'chart', start = locate|true",
        "import {Menu} from './index'; export const Chart = () => 'chart' + Menu()|true"
      })
  void aRoutesPartOfAnOwnBarrelWaitsForTheRouteIfNothingCanTell(String chart, boolean atOnce)
      throws Exception {
    write(
        "x/ui/index.ts",
        "export * from './menu'; export {Chart} from './chart'; export type {T} from './menu'");
    write("x/ui/menu.ts", "export type T = 1; export const Menu = () => 'menu'");
    write("x/ui/chart.ts", "import {locate} from 'maps';" + chart);
    write("x/y/sales.js", "import {Chart} from '../ui'; alert(Chart)");
    write("app.js", "import {Menu} from './x/ui'; alert(Menu); import('./x/y/sales.js')");
    build();
    Map<String, String> files = Trees.read(out());
    assertThat(files.keySet()).noneMatch(path -> path.startsWith("x/ui"));
    String route =
        files.entrySet().stream()
            .filter(file -> file.getKey().startsWith("chunks/sales"))
            .findFirst()
            .orElseThrow()
            .getValue();
    assertThat(route.contains("\"chart\"")).isEqualTo(!atOnce);
    assertThat(String.join("", files.values())).contains("\"chart\"", "\"menu\"");
  }

  @Test
  void aLibrarysBarrelWithAStylesheetIsPassedBy() throws Exception {
    library(
        "webjars/kit/1",
        "package.json",
        "{\"sideEffects\": [\"*.css\", \"index.js\"]}",
        "index.js",
        "import './base.css'; export {Button} from './button'; export {Editor} from './editor';",
        "base.css",
        "html{top:0}",
        "button.css",
        "button{top:1px}",
        "button.js",
        "import './button.css'; export const Button = 'button'",
        "editor.js",
        "import 'never-read'; export const Editor = 1");
    write("app.js", "import {Button} from 'kit'; alert(Button)");
    build();
    assertThat(Trees.read(out()).get(name("app.css")).strip())
        .isEqualTo("html{top:0}button{top:1px}");
  }
}
