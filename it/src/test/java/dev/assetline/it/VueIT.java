package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VueIT extends CompilerFixture {
  @Test
  void componentsWorkWithImportedTypesScopedStylesAndAssetUrls() throws Exception {
    sources
        .write("tsconfig.json", "{\"compilerOptions\": {\"paths\": {\"@/*\": [\"./js/*\"]}}}")
        .write(
            "js/main.ts",
            "import {createApp} from 'vue'; import App from './App.vue'; createApp(App).mount('#app')")
        .write("js/ui/types.ts", "export interface Props { open?: boolean; label: string }")
        .write("js/ui/_n.scss", "$n: 3;")
        .write("js/ui/a.svg", image(7))
        .write(
            "js/App.vue",
            """
            <template><Card open label="hi" /><h2>{{ n }}</h2></template>
            <script>
            import Card from './ui/Card.vue';
            export default { components: {Card}, data: () => ({n: 9}), mounted() { see('text', this.$el.parentNode.textContent) } };
            </script>
            <style lang="less">@n: 4; h2 { z-index: @n }</style>
            """)
        .write(
            "js/ui/Card.vue",
            """
            <script setup lang="ts">
            import type {Props} from '@/ui/types';
            const props = defineProps<Props>();
            see('open', props.open);
            show('meta', new URL('./a.svg', import.meta.url).href);
            </script>

            <template>
              <h1 :class="$style.big">{{ label }}<img src="./a.svg" onload="see('image', naturalWidth)"></h1>
            </template>

            <style scoped lang="scss">
            @use 'n';
            h1, h2 {
              order: n.$n;
              background: url(a.svg);
            }
            </style>
            <style module>.big { z-index: 8 }</style>
            """)
        .write(
            "index.html",
            HEAD
                + """
            <div id=app></div><script type=module src=js/main.ts></script>
            <script>
              look("scoped", "h1", "order"); look("outside", "h2", "order"); look("less", "h2", "zIndex"); look("module", "h1", "zIndex");
              onload = () => show("url", getComputedStyle(document.querySelector("h1")).backgroundImage.slice(5, -2));
            </script>
            """);
    works(
        "index.html", "image=7 less=4 meta=7 module=8 open=true outside=0 scoped=3 text=hi9 url=7");
    assertThat(origin("js/main.js", "see(\"open\"")).isEqualTo("ui/Card.vue:4");
    assertThat(origin("js/main.css", "order")).isEqualTo("ui/Card.vue:15");
    assertThat(Project.list(output(Goal.BUILD)))
        .noneMatch(path -> path.contains("App") || path.endsWith(".vue"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "<template>~<p></div></template>|2:4: Invalid end tag",
        "<script setup>~~const = 1</script>|3:7: Unexpected token",
        "<script setup>~import './gone'</script>|2:8: Cannot find",
        "<script setup lang=ts>~defineProps<Nope>()</script>|2:13: Unresolvable type",
        "<script setup lang=ts>import type {P} from 'gone'~defineProps<P>()</script>|2:13: Cannot find the declarations",
        "<template>~<p v-else/></template>|2:1: v-else",
        "<template><p/></template>~<style lang=scss>~a { b: $c }</style>|3:8: Undefined variable",
        "<template><p/></template>~<style lang=stylus>a</style>|2:1: Nothing compiles a style block"
      })
  void anErrorIsPlacedInTheComponent(String component, String message) throws Exception {
    sources.write("main.js", "import './A.vue'").write("A.vue", component.replace('~', '\n'));
    assertThat(errors()).contains("A.vue:" + message);
  }

  @Test
  void theOldestVersionThatTheManualNamesWorks() throws Exception {
    List<Path> jars =
        List.of(
            fetch("org.webjars.npm:vue:3.2.47"), fetch("org.webjars.npm:vue__compiler-sfc:3.2.47"));
    more = settings -> settings.libraries(jars);
    files(
        """
        --- index.html
        <HEAD><div id=app></div><script type=module src=main.js></script>
        --- tsconfig.json
        { "compilerOptions": { "paths": { "vue": ["./node_modules/vue/dist/vue.runtime.esm-browser.prod.js"] } } }
        --- main.js
        import { createApp, version } from "vue"; import App from "./App.vue";
        createApp(App, { word: "hi" }).mount("#app");
        see("page", version + document.querySelector("p").textContent); look("order", "p", "order");
        --- App.vue
        <script setup lang="ts">defineProps<{ word: string }>()</script>
        <template><p>{{ word }}</p></template>
        <style scoped>p { order: 2 }</style>
        """);
    works("", "order=2 page=3.2.47hi");
  }
}
