package dev.assetline.it;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Conventions;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/**
 * A small site that works with no build: scripts of each kind, stylesheets and links, at any depth.
 */
final class RandomSite {
  private static final List<String> FOLDERS =
      List.of("", "js/", "js/lib/", "app/x/y/", "vendor/v/", "vendor/v/dist/");

  private final Random random;
  private final Project files;
  private final List<String> modules = new ArrayList<>();
  private final List<String> pages = new ArrayList<>();
  private int next;

  RandomSite(long seed, Project files) {
    this.random = new Random(seed);
    this.files = files;
    for (int i = 4 + random.nextInt(4); i > 0; i--) {
      modules.add(module(path(random.nextInt(5) == 0 ? "mjs" : "js")));
    }
    pages.add(page());
    pages.add(page());
  }

  List<String> pages() {
    return pages;
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String path(String extension) {
    return any(FOLDERS) + "f" + next++ + "." + extension;
  }

  private String link(String from, String to) {
    String relative = AssetPaths.relativize(from, to);
    return random.nextInt(3) == 0
        ? "/" + to
        : relative.startsWith("../") ? relative : "./" + relative;
  }

  /** An expression for the same text, in which no build can see a path. */
  private static String hidden(String link) {
    return "atob('" + Base64.getEncoder().encodeToString(link.getBytes(UTF_8)) + "')";
  }

  private String image() {
    String path = path("svg");
    files.write(path, BrowserFixture.image(next));
    return path;
  }

  /** It counts the calls of its function, so a second instance of it would show. */
  private String module(String path) {
    StringBuilder code = new StringBuilder();
    for (int i = modules.isEmpty() ? 0 : random.nextInt(3); i > 0; i--) {
      code.append(
          "import {count as c%d} from '%s'; c%1$d();\n".formatted(i, link(path, any(modules))));
    }
    code.append("let calls = 0; export const count = () => ++calls;\n");
    code.append(
        "order.push('%s' + (function () { return !this })());\n".formatted(AssetPaths.name(path)));
    if (random.nextBoolean()) {
      String link = link(path, image());
      code.append(
          "waits.push(width(new URL(%s, import.meta.url)));\n"
              .formatted(random.nextBoolean() ? hidden(link) : "'" + link + "'"));
    }
    if (!modules.isEmpty() && random.nextInt(4) == 0) {
      code.append(
          "later.push(() => import('%s').then((m) => m.count()));\n"
              .formatted(link(path, any(modules))));
    }
    files.write(path, code.toString());
    return path;
  }

  /** It declares a global function, which the page calls. */
  private String classic(String function) {
    String path = path(random.nextInt(5) == 0 ? "min.js" : "js");
    String strict = random.nextInt(3) == 0 ? "'use strict';\n" : "";
    List<String> bodies =
        new ArrayList<>(
            List.of(
                "return !this",
                "return width(" + hidden("/" + image()) + ")",
                "return width('/" + image() + "')"));
    if (strict.isEmpty()) {
      Collections.addAll(
          bodies,
          "with ({a: 1}) { return a }",
          "var package = 010; return package",
          "leak = 1; return delete leak");
    }
    if (!Conventions.isVendored(path)) {
      bodies.add("return import('" + link(path, any(modules)) + "').then((m) => m.count())");
    }
    String comment =
        any(List.of("", "// important\n", "/* import x from 'y' */", "// exports, require('z')\n"));
    files.write(
        path,
        strict
            + comment
            + "function %s() { %s }\norder.push('%1$s');".formatted(function, any(bodies)));
    return path;
  }

  private String stylesheet(String id, int depth) {
    String path = path(random.nextInt(4) == 0 ? "min.css" : "css");
    String rule =
        "#%s { background: %s }"
            .formatted(
                id,
                any(List.of("url(%s)", "url('%s')", "image-set('%s' 1x)"))
                    .formatted(link(path, image())));
    files.write(
        path, depth > 0 ? "@import '" + link(path, stylesheet(id, depth - 1)) + "';" : rule);
    return path;
  }

  private String page() {
    String path = path("html");
    StringBuilder page = new StringBuilder(BrowserFixture.HEAD);
    page.append(
        """
        <script>
        var order = [], waits = [], later = [];
        var width = (url) => new Promise((done) => Object.assign(new Image(), {src: url}).onload = (e) => done(e.target.naturalWidth));
        var background = (id) => width(getComputedStyle(document.getElementById(id)).backgroundImage.match(/url\\("(.*?)"/)[1]);
        onload = async () => {
          const results = [];
          for (const step of later) results.push(await step());
          see("all", [order, results, await Promise.all(waits)].join(" | "));
        };
        </script>
        """);
    for (int i = 6 + random.nextInt(5); i > 0; i--) {
      page.append(part(path, "p" + next++)).append('\n');
    }
    files.write(path, page.toString());
    return path;
  }

  private String part(String page, String id) {
    return switch (random.nextInt(9)) {
      case 7 ->
          "<script>later.push(() => import(%s).then((m) => m.count()))</script>"
              .formatted(hidden(link(page, module("app/x/y/f" + next++ + ".js"))));
      case 0, 1 -> "<script type=module src='%s'></script>".formatted(link(page, any(modules)));
      case 2 ->
          "<script type=module>import {count} from '%s'; later.push(count)</script>"
              .formatted(link(page, any(modules)));
      case 3, 4 ->
          "<script src='%s'></script><script>later.push(%s)</script>"
              .formatted(link(page, classic(id)), id);
      case 5 ->
          "<script>document.write('<script src=' + %s + '><\\/script>')</script><script>later.push(%s)</script>"
              .formatted(hidden(link(page, classic(id))), id);
      case 6 ->
          "<link rel=stylesheet href='%s'><p id=%s><script>later.push(() => background('%2$s'))</script>"
              .formatted(link(page, stylesheet(id, random.nextInt(3))), id);
      default ->
          "<img id=%s src='%s'><script>later.push(() => %1$s.naturalWidth)</script>"
              .formatted(id, link(page, image()));
    };
  }
}
