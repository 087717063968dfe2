package dev.assetline.it;

import dev.assetline.internal.Folders;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.StringJoiner;
import javax.imageio.ImageIO;

/** At scale 1: 500 TypeScript modules, Bootstrap, 40 Sass partials, 300 images and 20 pages. */
final class BenchmarkSite {
  static final String MARKER = Project.ASSETS + "js/features/marker.ts";
  static final String ACCEPTING = Project.ASSETS + "js/features/accepting.ts";
  static final String COMPONENT = Project.ASSETS + "js/features/Counter.tsx";
  static final String THEME = Project.ASSETS + "css/theme.scss";
  static final String PARTIAL = Project.ASSETS + "css/parts/_live.scss";

  private final Project project;
  private final Random random = new Random(1);
  private final int images;

  private BenchmarkSite(Project project, int scale) {
    this.project = project;
    this.images = 300 * scale;
  }

  /** The pom alone, under a Maven with its usual settings. */
  static Project project(Path dir) {
    Project project = new Project(dir, "benchmark/site");
    project.mavenVersion = "3.9.16";
    project.environment.remove("MAVEN_OPTS");
    return project;
  }

  static Project write(Path dir, int scale) throws IOException {
    Folders.delete(dir.resolve(Project.ASSETS));
    Project project = project(dir);
    BenchmarkSite site = new BenchmarkSite(project, scale);
    site.writeImages();
    site.writeScripts(20 * scale);
    site.writeStyles(40 * scale);
    for (int page = 0; page < 20 * scale; page++) {
      site.put(
          page == 0 ? "index.html" : "page" + page + ".html",
          """
          <!doctype html>
          <html lang="en"><head><meta charset="utf-8"><title>Page %d</title>
          <link rel="stylesheet" href="/css/app.scss"><link rel="stylesheet" href="/css/theme.scss">
          </head><body><h1 id="theme">Page</h1><button id="live" title="Tip">Hover</button>
          <img src="/img/%d.png" alt=""><script type="module" src="/js/app.ts"></script></body></html>
          """
              .formatted(page, page));
    }
    return project;
  }

  static String marker(int version) {
    return "export const marker: number = " + version + ";\n";
  }

  /** A module that accepts its own updates. */
  static String accepting(int version) {
    return "Object.assign(window, { accepted: "
        + version
        + ", shownAt: Date.now() });\nimport.meta.hot?.accept();\n";
  }

  static String component(int version) {
    return """
      import { useLayoutEffect, useState } from "react";

      export function Counter() {
        const [count, setCount] = useState(0);
        useLayoutEffect(() => void Object.assign(window, { rendered: %d, shownAt: Date.now() }));
        return <button onClick={() => setCount(count + 1)}>Version %1$d: {count}</button>;
      }
      """
        .formatted(version);
  }

  /** Has the site's script run more code, until the site is next written. */
  static void append(Project project, String code) {
    String entry = Project.ASSETS + "js/app.ts";
    project.write(entry, project.read(entry) + code);
  }

  /** A rule whose effect the browser can be asked about. */
  static String rule(String id, int version) {
    return "#" + id + " { z-index: " + version + "; }\n";
  }

  private void put(String path, String text) {
    project.write(Project.ASSETS + path, text);
  }

  private void writeImages() throws IOException {
    Path folder = Files.createDirectories(project.dir.resolve(Project.ASSETS + "img"));
    for (int i = 0; i < images; i++) {
      BufferedImage image = new BufferedImage(48, 48, BufferedImage.TYPE_INT_RGB);
      image.setRGB(0, 0, 48, 48, random.ints(48 * 48).toArray(), 0, 48);
      ImageIO.write(image, "png", folder.resolve(i + ".png").toFile());
    }
  }

  private void writeScripts(int groups) {
    for (int group = 0; group < groups; group++) {
      for (int module = 0; module < 25; module++) {
        put("js/features/g" + group + "/m" + module + ".ts", module());
      }
      put("js/features/g" + group + "/index.ts", sum("m", 25));
    }
    put("js/features/index.ts", sum("g", groups));
    project.write(MARKER, marker(0));
    put(
        "js/app.ts",
        """
        import { Tooltip } from "bootstrap";
        import { value } from "./features";
        import { marker } from "./features/marker";

        new Tooltip(document.getElementById("live")!);
        document.title = String(value());
        Object.assign(window, { marker, shownAt: Date.now() });
        """);
  }

  private String module() {
    StringBuilder code = new StringBuilder("interface Order { id: number; amounts: number[] }\n\n");
    StringJoiner calls = new StringJoiner(" + ");
    for (int i = 0; i < 10; i++) {
      code.append(
          """
          function rule%d(order: Order): number {
            const note = `order %x ${order.id}`;
            return order.amounts.filter((amount) => amount %% %d === 0).length + note.length;
          }

          """
              .formatted(i, random.nextLong() >>> 12, 2 + random.nextInt(8)));
      calls.add("rule" + i + "(order)");
    }
    return code
        + "export function value(): number {\n  const order: Order = { id: 1, amounts: [1, 2, 3, 4, 5, 6] };\n  return "
        + calls
        + ";\n}\n";
  }

  private static String sum(String prefix, int count) {
    StringBuilder code = new StringBuilder();
    StringJoiner names = new StringJoiner(", ");
    for (int i = 0; i < count; i++) {
      code.append("import { value as v%d } from \"./%s%d\";\n".formatted(i, prefix, i));
      names.add("v" + i);
    }
    return code
        + "\nexport const value = (): number => ["
        + names
        + "].reduce((sum, f) => sum + f(), 0);\n";
  }

  private void writeStyles(int partials) {
    StringBuilder entry =
        new StringBuilder(
            "@use \"bootstrap/scss/bootstrap\" with ($primary: #0b7285);\n@use \"parts/live\";\n");
    for (int partial = 0; partial < partials; partial++) {
      StringBuilder rules = new StringBuilder("@use \"../tokens\";\n");
      for (int i = 0; i < 8; i++) {
        rules.append(
            ".box-%d-%d {\n  margin: tokens.$unit * %d;\n  background: url(\"../../img/%d.png\");\n  &:focus { color: #%06x; }\n}\n"
                .formatted(partial, i, i + 1, random.nextInt(images), random.nextInt(1 << 24)));
      }
      put("css/parts/_p" + partial + ".scss", rules.toString());
      entry.append("@use \"parts/p").append(partial).append("\";\n");
    }
    put("css/_tokens.scss", "$unit: 4px;\n");
    put("css/app.scss", entry.toString());
    project.write(PARTIAL, rule("live", 0)).write(THEME, rule("theme", 0));
  }
}
