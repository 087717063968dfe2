package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SvelteIT extends WatchFixture {
  @BeforeEach
  void writeApp() {
    modulePage("main.js");
    files(
        """
        --- main.js
        import { mount } from "svelte"; import App from "./x/App.svelte";
        mount(App, { target: document.getElementById("app") });
        --- x/App.svelte
        <script lang="ts">
          import Badge from "./Badge.svelte";
          import { Counter } from "./y/counter.svelte";
          const größe: Counter = new Counter();
        </script>

        <button onclick={() => größe.count++}>{größe.twice}</button><Badge />

        <style lang="scss">
          $n: 3;
          button { order: $n }
        </style>
        --- x/Badge.svelte
        <b>one</b>
        <style>b { order: 4 }</style>
        --- x/y/counter.svelte.ts
        export class Counter {
          count: number = $state(1);
          twice = $derived(this.count * 2);
        }
        """);
  }

  private static String order(String tag) {
    return "getComputedStyle(document.querySelector('" + tag + "')).order";
  }

  @Test
  void anAppRunsWithTypesModulesAndScopedStyles() throws Exception {
    assertThat(built("main.css")).containsPattern("button\\.svelte-\\w+\\{order:3}");
    try (StaticServer built = serve(output(Goal.BUILD))) {
      open(built.url(), "2one");
      click("button");
      browser.shows(TEXT, "4one").shows(order("button"), "3").hasNoErrors();
    }
    sources.replace("x/App.svelte", "<Badge />", "<Badge {...} />");
    assertThat(errors()).contains("x/App.svelte:7:");
    sources
        .replace("x/App.svelte", "<Badge {...} />", "<Badge />")
        .replace("x/App.svelte", "Badge.svelte", "Typo.svelte");
    assertThat(errors()).contains("x/App.svelte:2:", "Typo.svelte");
  }

  @Test
  void anAppForAnOlderVersionIsNotToldToSwapTheLibrary() throws Exception {
    new Project(dir).write("node_modules/svelte/package.json", "{\"version\": \"4.2.19\"}");
    more = settings -> settings.libraries(List.of()).nodeModules(dir.resolve("node_modules"));
    assertThat(errors())
        .contains("The project has svelte 4.2.19", "Migrate them first", "its own tool")
        .doesNotContain("<dependency>");
  }

  @Test
  void anEditKeepsThePageAndTheOtherComponentsState() throws Exception {
    watchAndOpen("2one");
    assertThat(origin("main.css", "order: 3")).isEqualTo("x/App.svelte:11");
    click("button");
    edit("x/Badge.svelte", "one", "two");
    showsInPlace("4two");
    edit("x/Badge.svelte", "order: 4", "order: 5");
    browser.shows(order("b"), "5");
    showsInPlace("4two");
    browser.hasNoErrors();
  }
}
