package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * An app of nested components in one of three flavours, which is edited at random. It knows what a
 * page must show.
 */
final class RandomApp {
  /** The text, and after it each component's style. */
  static final String SHOWN =
      "document.getElementById('app').textContent + [...document.querySelectorAll('#app section')].map(p => getComputedStyle(p).order)";

  private static final int COMPONENTS = 7;
  private static final int HELPERS = 2;

  enum Flavour {
    PLAIN,
    REACT,
    VUE
  }

  enum Fault {
    NONE,
    SYNTAX,
    MISSING_IMPORT,
    THROWS_AS_IT_LOADS,
    THROWS_AS_IT_RENDERS
  }

  /** It has children only among those of higher numbers. The value says whether one is lazy. */
  private static final class Component {
    final Map<Integer, Boolean> children = new TreeMap<>();
    String name;
    int template;
    int script;
    int style;
    int helper;
    Fault fault = Fault.NONE;
  }

  /** A module that is no component. */
  private static final class Helper {
    String extension = "js";
    int value;
    boolean throwing;
  }

  private final Flavour flavour;
  private final Random random;
  private final Project sources;
  private final List<Component> components = new ArrayList<>();
  private final List<Helper> helpers = new ArrayList<>();
  private final Helper cold = new Helper();
  private Map<String, String> written = Map.of();
  private int counter;

  RandomApp(Flavour flavour, Random random, Project sources) {
    this.flavour = flavour;
    this.random = random;
    this.sources = sources;
    for (int i = 0; i < COMPONENTS; i++) {
      Component component = new Component();
      component.name = "C" + i;
      component.helper = i % HELPERS;
      components.add(component);
      if (i > 0) {
        components.get(Math.max(0, i - 1 - random.nextInt(2))).children.put(i, i % 3 == 0);
      }
    }
    for (int i = 0; i < HELPERS; i++) {
      helpers.add(new Helper());
    }
    save();
  }

  /** Makes one change, and says what it was. */
  String edit() {
    int index = random.nextInt(COMPONENTS);
    Component component = components.get(index);
    Helper helper = helpers.get(random.nextInt(HELPERS));
    int child = index + 1 + random.nextInt(2);
    counter++;
    String what =
        switch (random.nextInt(child < COMPONENTS ? 16 : 12)) {
          case 0, 1, 2 -> "template " + (component.template = counter);
          case 3, 4 -> "script " + (component.script = counter);
          case 5, 6 -> "style " + (component.style = counter);
          case 7 -> "helper's value " + (helper.value = counter);
          case 8 -> "helper " + (component.helper = random.nextInt(HELPERS));
          case 9, 10 -> "name " + (component.name = "C" + index + "x" + counter);
          case 11 -> {
            Helper renamed = random.nextBoolean() ? cold : helper;
            renamed.value = counter;
            yield "extension " + (renamed.extension = renamed.extension.equals("js") ? "ts" : "js");
          }
          case 12 -> "without child " + child + " " + component.children.remove(child);
          default -> {
            component.children.put(child, random.nextBoolean());
            yield "children " + component.children;
          }
        };
    save();
    return "C" + index + ": " + what;
  }

  String breakSomething() {
    int kind = random.nextInt(Fault.values().length);
    int index = random.nextInt(COMPONENTS);
    components.get(index).fault = Fault.values()[kind];
    helpers.get(index % HELPERS).throwing = kind == 0;
    save();
    return "C" + index + ": " + (kind == 0 ? "a helper throws" : Fault.values()[kind]);
  }

  void mend() {
    components.forEach(component -> component.fault = Fault.NONE);
    helpers.forEach(helper -> helper.throwing = false);
    save();
  }

  String expected() {
    List<String> styles = new ArrayList<>();
    return text(0, styles) + String.join(",", styles);
  }

  private String text(int index, List<String> styles) {
    Component one = components.get(index);
    styles.add("" + one.style);
    StringBuilder text =
        new StringBuilder(
            "[%s:t%s:s%s:h%s.%s"
                .formatted(
                    index, one.template, one.script, helpers.get(one.helper).value, cold.value));
    one.children.keySet().forEach(child -> text.append(text(child, styles)));
    return text + "]";
  }

  /** Writes what has changed, one file after another and in any order, as an editor would. */
  private void save() {
    Map<String, String> files = files();
    List<String> paths = new ArrayList<>(new TreeSet<>(written.keySet()));
    files.keySet().stream().filter(path -> !written.containsKey(path)).forEach(paths::add);
    Collections.shuffle(paths, random);
    for (String path : paths) {
      if (!files.containsKey(path)) {
        assertThat(sources.dir.resolve(path).toFile().delete()).isTrue();
      } else if (!files.get(path).equals(written.get(path))) {
        sources.write(path, files.get(path));
      }
    }
    written = files;
  }

  /** Two pages with an entry each, so that there are shared chunks. */
  private Map<String, String> files() {
    Map<String, String> files = new TreeMap<>();
    for (String page : List.of("index", "other")) {
      files.put(
          page + ".html",
          "<!doctype html><link rel=icon href=data:,><div id=app></div><script type=module src=/js/%s.js></script>"
              .formatted(page));
      files.put("js/" + page + ".js", "import './ui/start'; window.page = '" + page + "';");
    }
    files.put("js/ui/start." + (flavour == Flavour.REACT ? "jsx" : "js"), start());
    files.put("js/ui/legacy.js", "module.exports = require('./cold').value;");
    files.put("js/ui/cold." + cold.extension, "export const value = " + cold.value + ";");
    for (int i = 0; i < HELPERS; i++) {
      Helper helper = helpers.get(i);
      files.put(
          "js/ui/h" + i + "." + helper.extension,
          "import cold from './legacy'; %s export const help = '%s.' + cold;"
              .formatted(helper.throwing ? "boom();" : "", helper.value));
    }
    for (int i = 0; i < COMPONENTS; i++) {
      files.put("js/ui/" + file(i), source(i));
      if (flavour != Flavour.VUE) {
        files.put("js/ui/" + components.get(i).name + ".css", style(i));
      }
    }
    return files;
  }

  private String file(int index) {
    return components.get(index).name
        + Map.of(Flavour.PLAIN, ".js", Flavour.REACT, ".jsx", Flavour.VUE, ".vue").get(flavour);
  }

  private String style(int index) {
    return ".c%s { order: %s }".formatted(index, components.get(index).style);
  }

  private String start() {
    return "import Root from './%s';\n".formatted(file(0))
        + switch (flavour) {
          case PLAIN ->
              """
              const turn = (window.turn = {});
              Root().then((node) => turn === window.turn && app.replaceChildren(node));
              import.meta.hot?.accept();
              """;
          case REACT ->
              "import {createRoot} from 'react-dom/client'; createRoot(app).render(<Root/>);";
          case VUE -> "import {createApp} from 'vue'; createApp(Root).mount('#app');";
        };
  }

  private String source(int index) {
    Component one = components.get(index);
    StringBuilder head = new StringBuilder("import {help} from './h" + one.helper + "';\n");
    StringBuilder children = new StringBuilder();
    one.children.forEach(
        (child, lazy) -> {
          String load = "() => import('./" + file(child) + "')";
          head.append(
              lazy
                  ? "const K%s = later(%s);\n".formatted(child, load)
                  : "import K%s from './%s';\n".formatted(child, file(child)));
          children.append((flavour == Flavour.PLAIN ? "await K%s(), " : "<K%s/>").formatted(child));
        });
    head.append(
        switch (one.fault) {
          case SYNTAX -> "const = ;\n";
          case MISSING_IMPORT -> "import './gone.js';\n";
          case THROWS_AS_IT_LOADS -> "boom();\n";
          default -> "";
        });
    String value = (one.fault == Fault.THROWS_AS_IT_RENDERS ? "boom() + " : "") + "script";
    String script = head + "const script = " + one.script + ";\n";
    String text = "[" + index + ":t" + one.template + ":s";
    String css = "import './" + one.name + ".css';\n";
    return switch (flavour) {
      case PLAIN ->
          """
          %s%sfunction later(load) { return async () => (await load()).default(); }
          export default async function () {
            const node = Object.assign(document.createElement('section'), {className: 'c%s'});
            node.append('%s' + %s + ':h' + help, %s']');
            return node;
          }
          """
              .formatted(css, script, index, text, value, children);
      case REACT ->
          """
          import {lazy as later, Suspense} from 'react';
          %s%sexport default function View() {
            return <section className='c%s'>%s{%s}:h{help}<Suspense>%s</Suspense>]</section>;
          }
          """
              .formatted(css, script, index, text, value, children);
      case VUE ->
          """
          <script setup>
          import {defineAsyncComponent as later} from 'vue';
          %s</script>
          <template><section class='c%s'>%s{{ %s }}:h{{ help }}%s]</section></template>
          <style scoped>%s</style>
          """
              .formatted(script, index, text, value, children, style(index));
    };
  }
}
