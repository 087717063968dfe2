package dev.assetline.web.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LibrariesTest extends SiteFixture {
  @Test
  void aPackageJsonThatNamesNoMainScriptIsCompleted() throws Exception {
    library(
        "webjars/jquery/4",
        "package.json",
        "{\"type\":\"commonjs\"}",
        "jquery.js",
        "module.exports = 'found'");
    write("app.js", "import $ from 'jquery'; alert($)");
    build();
    assertThat(output("app.js")).contains("found");
  }

  @Test
  void packagesThatALibraryPutsInThePlaceOfOthersResolveInACleanBuild() throws Exception {
    library(
        "webjars/a/1",
        "package.json",
        "{\"browser\":{\"stream\":\"b\"},\"imports\":{\"#dep\":{\"default\":\"d/x.js\"}}}",
        "index.js",
        "import 'stream'; import '#dep'");
    library("webjars/b/1", "index.js", "alert('b')");
    library("webjars/d/1", "x.js", "alert('d')");
    write("app.js", "import 'a'");
    build();
    assertThat(output("app.js")).contains("alert(\"b\")", "alert(\"d\")");
  }

  @Test
  void stylesheetsAreFoundThroughExportsAndTheirConditions() throws Exception {
    library(
        "webjars/kit/1",
        "package.json",
        """
        {"exports": {".": {"sass": "./s/main.scss", "style": "./s/main.css", "default": "./i.js"},
          "./scss": "./s/a.scss", "./css": "./s/a.css", "./css/*": {"style": "./parts/*.css"}}}
        """,
        "i.js",
        "",
        "s/main.scss",
        "a{b:main-sass}",
        "s/main.css",
        "a{c:main-css}",
        "s/a.scss",
        "a{d:sass}",
        "s/a.css",
        "a{e:css}",
        "parts/p.css",
        "a{f:part}");
    write("a.scss", "@use 'kit'; @use 'kit/scss'; @use 'kit/css/p';");
    write("b.css", "@import 'kit'; @import 'kit/css'; @import 'kit/css/p';");
    build();
    assertThat(output("a.css")).isEqualTo("a{b:main-sass}a{d:sass}a{f:part}");
    assertThat(output("b.css")).isEqualTo("a{c:main-css}a{e:css}a{f:part}");
  }

  @Test
  void aLinkToALibrarysFilePublishesItWithWhatThatNeeds() throws Exception {
    library(
        "webjars/kit/1",
        "i/icon.png",
        "",
        "i/unused.png",
        "",
        "k.css",
        "a{b:url(f.woff)}",
        "f.woff",
        "",
        "m.mjs",
        "import './n.js'",
        "n.js",
        "alert('n')",
        "c.js",
        "var kit = 1");
    write(
        "index.html",
        "<link rel=icon href=/libraries/kit/i/icon.png><link rel=stylesheet href=libraries/kit/k.css><script type=module src=/libraries/kit/m.mjs></script><script src=/libraries/kit/c.js></script>");
    build();
    assertThat(files())
        .containsExactly(
            "index.html",
            "libraries/kit/c.H.js",
            "libraries/kit/f.H.woff",
            "libraries/kit/i/icon.H.png",
            "libraries/kit/k.H.css",
            "libraries/kit/m.H.mjs");
    assertThat(output("index.html")).contains("icon.H.png", "k.H.css", "m.H.mjs", "c.H.js");
    assertThat(output("libraries/kit/k.css")).isEqualTo("a{b:url(f.H.woff)}");
    assertThat(output("libraries/kit/m.mjs")).isEqualTo("alert(\"n\");");
  }

  @Test
  void libraryFilesKeepTheirNamesAndTheirBytes() throws Exception {
    library(
        "webjars/kit/1",
        "images/a.png",
        "",
        "images/b.js",
        "not ( a script",
        "k.css",
        "a{b:url(images/a.png)}");
    settings.libraryFiles(List.of("kit/dist/images/**"));
    write("a.css", "@import 'kit/k.css';");
    build();
    assertThat(output("a.css")).isEqualTo("a{b:url(libraries/kit/images/a.png)}");
    assertThat(file("libraries/kit/images/b.js")).isEqualTo("not ( a script");
    settings.libraryFiles(List.of("kitt/**"));
    assertThat(errors()).contains("<libraryFiles>: kitt/** matches no file", "[kit]");
  }

  @Test
  void anImportMapKeepsALibraryOutOfTheModulesOfItsPages() throws Exception {
    library("webjars/kit/1", "index.js", "alert('bundled')");
    write("x/y/a.js", "import 'kit'; import 'remote'; import '/webjars/kit/1/index.js'");
    write(
        "index.html",
        "<script type=importmap>{\"imports\":{\"kit\":\"/webjars/kit/1/index.js\",\"remote\":\"https://cdn.example/r.js\"}}</script><script type=module src=x/y/a.js></script>");
    build();
    assertThat(output("x/y/a.js"))
        .isEqualTo("import\"kit\";import\"remote\";import\"/webjars/kit/1/index.js\";");
    assertThat(warnings()).isEmpty();
  }
}
