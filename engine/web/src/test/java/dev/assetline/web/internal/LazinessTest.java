package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.internal.Trees;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A page gets what it needs at once, and no more. */
class LazinessTest extends SiteFixture {
  private static final String SCRIPT = "<script type=module src=/app.js></script>";

  @BeforeEach
  void addBarrel() throws IOException {
    library(
        "webjars/kit/1",
        "package.json",
        "{\"sideEffects\": false}",
        "index.js",
        "export * from './a.js'; export {default as b} from './b.js'; import {c} from './c.js'; export {c}",
        "a.js",
        "import './a.css'; export const a = () => 'first'",
        "a.css",
        ".first{top:0}",
        "b.js",
        "import './b.css'; export default () => 'second'",
        "b.css",
        ".second{top:0}",
        "c.js",
        "export const c = 'third'; syntax error");
    write("index.html", "<head></head><body>" + SCRIPT + "</body>");
  }

  /** All that the tags of a page load. */
  private String loadedBy(String page) {
    return Pattern.compile("(?:src|href)=\"?/([^\" >]+)")
        .matcher(file(page))
        .results()
        .map(link -> file(link.group(1)))
        .collect(Collectors.joining());
  }

  private String everything() {
    return String.join("", Trees.read(out()).values());
  }

  @Test
  void anEntryAndALazyRouteEachLoadTheirOwnPartOfABarrel() throws Exception {
    write("app.js", "import {a} from 'kit'; alert(a()); import('./x/y/route.js')");
    write("x/y/route.js", "import {a, b} from 'kit'; alert(a() + b())");
    build();
    assertThat(loadedBy("index.html")).contains("\"first\"", ".first").doesNotContain("second");
    assertThat(everything()).contains("\"second\"", ".second").doesNotContain("third");
  }

  @Test
  void aLazyImportOfALibraryBringsOnlyTheExportsThatItTakes() throws Exception {
    library(
        "webjars/two/1",
        "package.json",
        "{}",
        "index.js",
        "export const a = () => 'first', b = () => 'second'");
    write("app.js", "import('two').then(({a}) => alert(a()))");
    build();
    assertThat(everything()).contains("\"first\"").doesNotContain("second");
  }

  @Test
  void aSecondEntryDoesNotKeepTheUnusedPartsOfABarrel() throws Exception {
    write("two.html", "<script type=module src=/two.js></script>");
    write("x/y/early.js", "alert('early')");
    write("app.js", "import './x/y/early.js'; import {a} from 'kit'; alert(a())");
    write("two.js", "import {a} from 'kit'; alert(a() + 2)");
    build();
    assertThat(loadedBy("two.html")).contains("\"first\"");
    assertThat(everything()).doesNotContain("second");
  }

  @Test
  void theStylesOfADroppedModuleGoWithItButThoseOfABarrelStay() throws Exception {
    library(
        "webjars/parts/1",
        "package.json",
        "{\"sideEffects\": false}",
        "index.js",
        "import './base.css'; export * from './a.js'; export * from './b.js'",
        "base.css",
        ".base{top:0}",
        "a.js",
        "import './a.css'; export const a = () => 1",
        "a.css",
        ".wanted{top:0}",
        "b.js",
        "import './b.css'; export const b = () => 2",
        "b.css",
        ".unwanted{top:0}");
    library("webjars/widget/1", "index.js", "import {a} from 'parts'; alert(a())");
    write("app.js", "import 'widget'");
    build();
    assertThat(loadedBy("index.html")).contains(".base", ".wanted");
    assertThat(everything()).doesNotContain(".unwanted");
  }

  private void addNamespaces() throws IOException {
    library(
        "webjars/ui/1",
        "package.json",
        "{\"sideEffects\": [\"rules.js\"]}",
        "index.js",
        "export * as Menu from './menu.js'; import * as r from './rules.js'; export {r}",
        "menu.js",
        "export * from './item.js'; export {List} from './list.js'",
        "item.js",
        "import './item.css'; export const Item = () => 'first'",
        "item.css",
        ".first{top:0}",
        "list.js",
        "import './list.css'; export const List = () => 'second'",
        "list.css",
        ".second{top:0}",
        "rules.js",
        "alert('effect'); export const make = () => 'made', other = () => 'third'");
  }

  @Test
  void aNamespaceFromABarrelBringsOnlyTheMembersThatAreUsed() throws Exception {
    addNamespaces();
    write("app.js", "import './x/y/view.tsx'; import('./x/y/route.js')");
    write(
        "x/y/view.tsx",
        """
        /** @jsxRuntime classic @jsx rules.make */
        import {Menu, r as rules} from 'ui';
        const view: Menu.Props = <Menu.Item className="Menu rules" />;
        alert(view)
        """);
    write("x/y/route.js", "import {Menu} from 'ui'; alert(Menu /* all */ ?.List())");
    build();
    assertThat(loadedBy("index.html"))
        .contains("\"first\"", ".first", "effect", "made")
        .doesNotContain("second");
    assertThat(everything()).contains("\"second\"", ".second").doesNotContain("third");
  }

  @Test
  void aNamespaceKeepsWhatClassicJsxCalls() throws Exception {
    library(
        "webjars/all/1",
        "package.json",
        "{\"sideEffects\": false}",
        "index.js",
        "export * as React from './r.js'",
        "r.js",
        "export const createElement = () => 'made', use = () => 1, other = () => 'third'");
    write("app.js", "import './x/y/view.jsx'");
    write(
        "x/y/view.jsx",
        "/** @jsxRuntime classic */ import {React} from 'all'; alert(<b>{React.use()}</b>)");
    build();
    assertThat(loadedBy("index.html")).contains("made").doesNotContain("third");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "alert(r)",
        "alert(r[name])",
        "alert({...r})",
        "const {other} = r; alert(other)",
        "alert(r?.[name])",
        "alert(<b of={r} />)",
        "alert(`${r}`)"
      })
  void aNamespaceThatIsUsedAsAValueStaysWhole(String use) throws Exception {
    addNamespaces();
    write("app.js", "import './x/y/view.jsx'");
    write(
        "x/y/view.jsx",
        "/** @jsxRuntime classic @jsx r.make */ import {r} from 'ui'; r.make();" + use);
    build();
    assertThat(loadedBy("index.html")).contains("third");
  }

  @Test
  void addedTagsGoIntoTheHeadButNotBeforeAnImportMap() throws Exception {
    write("app.js", "import {a} from 'kit'; alert(a()); import('./x/y/route.js')");
    write("x/y/route.js", "alert(1)");
    write("map.html", "<head></head><script type=importmap>{}</script>" + SCRIPT);
    build();
    assertThat(output("index.html"))
        .matches(
            "<head>(<link rel=\"modulepreload\"[^>]*>)+<link rel=\"stylesheet\"[^>]*></head><body><script.*");
    assertThat(output("map.html")).contains("{}</script><link rel=\"modulepreload\"");
  }

  private String template(String text) throws InterruptedException {
    write("app.js", "import {a} from 'kit'; alert(a())");
    Trees.write(dir, "templates/t.html", text);
    settings.templates(
        List.of(
            new SiteSettings.Templates(
                dir.resolve("templates"), path -> true, dir.resolve("classes"), null)));
    build();
    return Trees.read(dir.resolve("classes")).get("t.html");
  }

  @Test
  void inATemplateTheyStayWithAScriptThatMayBeShownElsewhere() throws Exception {
    assertThat(template("<head></head><body><p th:if=x></p>" + SCRIPT)).contains("/></head>");
    assertThat(template("<head></head><body><div th:fragment=f><br>" + SCRIPT))
        .contains("<br><link");
    assertThat(template("<head th:replace=h></head><body>" + SCRIPT)).contains("<body><link");
    assertThat(warnings()).isEmpty();
    assertThatThrownBy(
            () -> template("<html th:replace='~{layout :: page(~{::script})}'><body>" + SCRIPT))
        .hasMessageContaining("does not link app.css");
  }

  @Test
  void inVitesLayoutAScriptThatAnEntryImportsIsOnlyBundled() throws Exception {
    write("index.html", "<script type=module src=/src/main.ts></script>");
    write("src/main.ts", "import './tree.gen'");
    write("src/tree.gen.ts", "alert('tree')");
    write("src/widget.ts", "alert('widget')");
    build();
    assertThat(files()).containsExactly("index.html", "src/main.H.js", "src/widget.H.js");
  }

  @Test
  void aSassFileThatOnlyCompilesInsideAnotherIsAPartial() throws Exception {
    write("app.js", "");
    write("css/site.scss", "$gap: 1px; @import 'parts/all';");
    write("css/parts/_all.scss", "@import 'box';");
    write("css/parts/box.scss", "a { top: $gap }");
    build();
    assertThat(files()).contains("css/site.H.css").doesNotContain("css/parts/box.H.css");
    write("css/parts/_all.scss", "");
    assertThat(errors()).contains("box.scss:1:10: Undefined variable");
  }

  @Test
  void anEditOfAnImportedStylesheetBundlesNoScript() throws Exception {
    settings.codeVersion("1");
    write("app.js", "import './x/y/_a.scss'; import s from './x/y/b.module.css'; alert(s.box)");
    write("x/y/_a.scss", "a { top: 1px }");
    write("x/y/b.module.css", ".box { top: 2px }");
    build();
    write("x/y/_a.scss", "a { top: 3px }");
    write("x/y/b.module.css", ".box { top: 4px }");
    build();
    assertThat(output("app.css")).contains("3px", "4px");
    assertThat(wave.jobs()).noneMatch(job -> job.step().equals("bundle the modules"));
  }
}
