package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Random sites and libraries, whose modules must run as a browser runs them unbuilt. */
class EvaluationOrderIT extends WatchFixture {
  private static final int MODULES = 12;
  private static final int LIBRARIES = 7;
  private static final int PARTS = 6;

  private final Map<String, String> standIns = new TreeMap<>();
  private final Set<Integer> written = new HashSet<>();
  private Project project;
  private Random random;
  private int sheets;

  @BeforeEach
  void useNodeModules() {
    project = new Project(dir);
    standIns.clear();
    written.clear();
    sheets = 0;
    more = settings -> settings.nodeModules(dir.resolve("node_modules"));
  }

  /** A browser cannot import a stylesheet or CommonJS, so it gets a module that does the same. */
  private void standIn(String specifier, String code) {
    String path = "unbuilt/" + standIns.size() + ".js";
    project.write(path, code);
    standIns.put(specifier, "/" + path);
  }

  private String sheet(String folder) {
    String name = "s" + sheets++;
    String css = "html{--" + name + ":1;--last:" + name + "}";
    project.write(folder + name + ".css", css);
    standIn(
        "/" + folder + name + ".css",
        "document.head.appendChild(document.createElement('style')).textContent = '" + css + "'");
    return "import './" + name + ".css';\n";
  }

  /** An effect that is a statement, or only the value of a variable that nothing reads. */
  private String effect(String name) {
    return (random.nextBoolean() ? "" : "const setup = ") + "ran.push('" + name + "');\n";
  }

  /** The import of a module's function in one of its forms, and a line that calls it. */
  private void take(String specifier, StringBuilder imports, StringBuilder calls) {
    String local = "v" + imports.length();
    int form = random.nextInt(3);
    imports.append(
        "import "
            + List.of("", "{f as " + local + "} from ", "* as " + local + " from ").get(form)
            + ("'" + specifier + "';\n"));
    calls.append(form == 0 ? "" : "ran.push(" + local + (form == 2 ? ".f" : "") + "());\n");
  }

  private void library(int number) {
    String name = "lib" + number;
    String folder = "node_modules/" + name + "/";
    String function = "function f() { return '" + name + "()'; }\n";
    project.write(folder + "package.json", "{\"main\": \"index.js\"}");
    if (random.nextInt(3) == 0) {
      String code = effect(name) + function;
      project.write(folder + "index.js", code + "exports.f = f;");
      standIn(name, code + "export {f};");
      return;
    }
    StringBuilder imports = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int i = random.nextInt(3); i > 0 && number > 0; i--) {
      take("lib" + random.nextInt(number), imports, calls);
    }
    imports.append(random.nextInt(3) == 0 ? sheet(folder) : "");
    project.write(folder + "index.js", imports + effect(name) + calls + "export " + function);
    standIns.put(name, "/" + folder + "index.js");
  }

  /** A barrel of the site's own. Some of its parts only declare a function, and may run later. */
  private void barrel() {
    StringBuilder index = new StringBuilder();
    for (int part = 0; part < PARTS; part++) {
      String imports =
          switch (random.nextInt(4)) {
            case 0 -> "import 'lib" + random.nextInt(LIBRARIES) + "';\n";
            case 1 -> sheet("src/x/y/parts/");
            case 2 -> "import './p" + random.nextInt(PARTS) + ".js';\n";
            default -> "";
          };
      sources.write(
          "x/y/parts/p" + part + ".js",
          imports
              + (random.nextInt(3) == 0 ? effect("p" + part) : "")
              + "export function g%d() { return 'g%<d()'; }".formatted(part));
      index.append(
          "export %s from './p%d.js';\n"
              .formatted(random.nextBoolean() ? "*" : "{g" + part + "}", part));
    }
    sources.write("x/y/parts/index.js", index.toString());
  }

  /** Most imports lead to a later module, and some back, which makes rings. */
  private void module(int number) {
    if (!written.add(number)) {
      return;
    }
    StringBuilder imports = new StringBuilder();
    StringBuilder calls = new StringBuilder();
    for (int i = 1 + random.nextInt(3); i > 0; i--) {
      int kind = random.nextInt(8);
      if (kind < 3) {
        take("lib" + random.nextInt(LIBRARIES), imports, calls);
      } else if (kind == 3) {
        imports.append(sheet("src/x/y/"));
      } else {
        int other = kind == 4 ? random.nextInt(MODULES) : random.nextInt(number, MODULES);
        take("./m" + other + ".js", imports, calls);
        module(other);
      }
      if (random.nextInt(3) == 0) {
        String name = "g" + random.nextInt(PARTS);
        String local = "v" + imports.length();
        imports.append("import {" + name + " as " + local + "} from './parts/index.js';\n");
        calls.append("ran.push(" + local + "());\n");
      }
    }
    sources.write(
        "x/y/m" + number + ".js",
        imports
            + effect("m" + number)
            + calls
            + "export function f() { return 'm"
            + number
            + "()'; }");
  }

  @ParameterizedTest
  @CsvSource({"0, lazy", "1, pages", "2, waiting", "3, lazy", "4, pages", "5, waiting"})
  void effectsAndStylesAreThoseOfTheUnbuiltModules(int seed, String shape) throws Exception {
    random = new Random(seed * 7919L);
    IntStream.range(0, LIBRARIES).forEach(this::library);
    barrel();
    IntStream.of(0, 1, 2, 7).forEach(this::module);
    sources.write(
        "app.js",
        """
        import './x/y/m7.js';
        const value = name => getComputedStyle(document.documentElement).getPropertyValue(name);
        const styles = () => ran.push(Array.from({length: %d}, (_, i) => value('--s' + i) || 0).join(''));
        ran.push(value('--last'));
        styles();
        %s import('./x/y/m2.js').then(styles)
          .then(() => import('./x/y/m0.js')).then(styles)
          .then(() => import('lib6')).then(library => ran.push(library.f()))
          .then(() => import('./x/y/m1.js')).then(styles)
          .then(() => see('ran', ran.join(' ')));
        """
            .formatted(sheets, shape.equals("waiting") ? "await" : ""));
    if (shape.equals("pages")) {
      module(4);
      sources.write("other.js", "import './x/y/m4.js'; import './x/y/m0.js';");
      sources.write("other.html", HEAD + "<script type=module src=other.js></script>");
    }
    String tags = "<script>var ran = []</script><script type=module src=app.js></script>";
    sources.write("index.html", HEAD + tags);
    project.write(
        "src.html",
        HEAD
            + "<base href=/src/><script type=importmap>"
            + new Gson().toJson(Map.of("imports", standIns))
            + "</script>"
            + tags);
    works("index.html", observe(dir, "src.html", 1));
  }

  @Test
  void aPluginFindsTheGlobalOfALibraryThatTwoLazyModulesShare() throws Exception {
    project
        .write("node_modules/prism/package.json", "{\"main\": \"core.js\"}")
        .write("node_modules/prism/core.js", "module.exports = window.Prism = {languages: []};")
        .write("node_modules/prism/json.js", "Prism.languages.push('json');");
    String user =
        "import Prism from 'prism'; import 'prism/json'; export default Prism.languages + '';";
    sources
        .write("index.html", HEAD + "<script type=module src=app.js></script>")
        .write("x/y/a.js", user)
        .write("x/y/b.js", user)
        .write(
            "app.js",
            "Promise.all([import('./x/y/a.js'), import('./x/y/b.js')]).then(([a, b]) => see('seen', a.default + b.default));");
    works("index.html", "seen=jsonjson");
  }

  @ParameterizedTest
  @ValueSource(strings = {"type=module", "defer"})
  void aSheetThatTwoScriptsOfAPageImportComesOnce(String kind) throws Exception {
    sources
        .write(
            "index.html",
            HEAD
                + "<script %s src=site.js></script><script %<s src=cart.js></script><script %<s src=see.js></script>"
                    .formatted(kind))
        .write("site.js", "import './x/y/base.css'; import './x/y/site.css';")
        .write("cart.js", "import './x/y/base.css'; import './x/y/cart.css';")
        .write(
            "see.js",
            "import './x/y/base.css'; const style = getComputedStyle(document.documentElement); see('style', style.order + style.zIndex);")
        .write("x/y/base.css", "html{order:1}")
        .write("x/y/site.css", "html{order:2}")
        .write("x/y/cart.css", "html{z-index:3}");
    works("index.html", "style=23");
  }

  @Test
  void theWorkerOfALibraryIsBundled() throws Exception {
    project
        .write("node_modules/editor/package.json", "{}")
        .write(
            "node_modules/editor/index.js",
            "export const start = () => new Worker(new URL('./w.js', import.meta.url), {type: 'module'});")
        .write("node_modules/editor/w.js", "import {word} from './word.js'; postMessage(word);")
        .write("node_modules/editor/word.js", "export const word = 'ready';");
    sources
        .write("index.html", HEAD + "<script type=module src=app.js></script>")
        .write(
            "app.js",
            "import {start} from 'editor'; start().onmessage = event => see('worker', event.data);");
    works("index.html", "worker=ready");
  }

  @ParameterizedTest
  @CsvSource({"true, resolved", "false, rejected"})
  void aChunkThatIsGoneIsAnnouncedAsViteDoes(boolean prevents, String outcome) throws Exception {
    sources
        .write("index.html", HEAD + "<script type=module src=app.js></script>")
        .write("x/y/gone.js", "alert(1)")
        .write(
            "app.js",
            """
      addEventListener('vite:preloadError', event => { see('error', event.payload instanceof Error); %s && event.preventDefault(); });
      import('./x/y/gone.js').then(() => see('import', 'resolved'), () => see('import', 'rejected'));
      """
                .formatted(prevents));
    build(Goal.BUILD);
    Path site = output(Goal.BUILD);
    Files.delete(
        site.resolve(
            Project.list(site).stream()
                .filter(path -> path.matches("chunks/gone.*js"))
                .findFirst()
                .orElseThrow()));
    try (StaticServer server = serve(site)) {
      browser
          .open(server.url() + "index.html")
          .shows("seen.error + ' ' + seen.import", "true " + outcome);
      assertThat(browser.errors()).anyMatch(error -> error.contains("404"));
    }
  }

  @Test
  void aPackageThatIsBothImportedAndRequiredIsThereOnce() throws Exception {
    project
        .write(
            "node_modules/theme/package.json",
            "{\"main\": \"main.js\", \"module\": \"index.js\", \"sideEffects\": false}")
        .write("node_modules/theme/main.js", "exports.ctx = {};")
        .write("node_modules/theme/index.js", "export {ctx} from './ctx.js';")
        .write("node_modules/theme/ctx.js", "export const ctx = {};")
        .write("node_modules/widget/package.json", "{}")
        .write("node_modules/widget/index.js", "exports.used = require('theme').ctx;");
    sources
        .write("index.html", HEAD + "<script type=module src=app.js></script>")
        .write(
            "app.js",
            "import {ctx} from 'theme'; import {used} from 'widget'; see('same', ctx === used);");
    works("index.html", "same=true");
  }
}
