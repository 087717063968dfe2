package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** Corners of Vue, Less, Tailwind and TypeScript, in which each must do what its own tool does. */
class LanguageCasesIT extends CompilerFixture {
  @Test
  void vue() throws Exception {
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    files(
        """
        --- index.html
        <HEAD><u>outside</u><div id=app></div><my-tag></my-tag><script type=module src=main.js></script>
        --- vite.config.js
        import vue from "@vitejs/plugin-vue"; import jsx from "@vitejs/plugin-vue-jsx";
        export default { plugins: [vue({ template: { compilerOptions: { isCustomElement: (tag) => tag == "other-tag" } } }), jsx()] };
        --- main.js
        import { createApp, defineCustomElement } from "vue"; import App from "./App.vue"; import Tag from "./Tag.ce.vue"; import { extra } from "./Outer.vue";
        customElements.define("my-tag", defineCustomElement(Tag));
        createApp(App).mount("#app");
        see("all", [document.querySelector("p").className, document.querySelector("p").textContent, document.querySelector("s").textContent, extra]);
        see("shadow", getComputedStyle(document.querySelector("my-tag").shadowRoot.querySelector("i")).order);
        look("inside", "#app u", "order"); look("outside", "u", "order");
        --- App.vue
        <script setup>import Child from "./Child.vue"; import Strike from "./x/y/Strike"</script>
        <template><Child class="given" label="L" /><u /><other-tag /><Strike /></template>
        <style scoped>@import "./x/y/part.css";</style>
        --- x/y/Strike.tsx
        export default () => <s>jsx</s>
        --- x/y/part.css
        u { order: 2 }
        --- Child.vue
        <script setup lang="ts">
        import { Box, type BoxProps } from "boxes";
        defineProps<BoxProps>();
        </script>
        <template><!-- why --><p>{{ label }}{{ Box }}</p></template>
        --- node_modules/boxes/package.json
        { "types": "index.d.ts" }
        --- node_modules/boxes/index.js
        export const Box = "box"
        --- node_modules/boxes/index.d.ts
        export interface BoxProps { label: string }
        --- Tag.ce.vue
        <template><i /></template><style>i { order: 7 }</style>
        --- Outer.vue
        <script src="./x/y/outer.js"></script>
        --- x/y/outer.js
        export default {}; export const extra = "extra"
        """);
    works("", "all=given,Lbox,jsx,extra inside=2 outside=0 shadow=7");
  }

  @Test
  void less() throws Exception {
    files(
        """
        --- css/app.less
        @import url(https://fonts.example/css?family=A);
        @import "parts/one";
        a { b: data-uri("image/svg+xml;base64", "a.svg") }
        --- css/parts/one.less
        @import "near";
        --- css/near.less
        i { order: 1 }
        --- css/a.svg
        <svg/>
        """);
    assertThat(built("css/app.css"))
        .contains(
            "@import\"https://fonts.example/css?family=A\"", "order:1", "base64,PHN2Zy8+Cg==");
  }

  @Test
  void tailwind() throws Exception {
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    new Project(dir)
        .write(
            "plugin.js",
            "import { ink } from './colors.js';\nexport default ({ addUtilities }) => addUtilities({ '.ink': { color: ink } })")
        .write("colors.js", "export const ink = 'navy'")
        .write("views/a.pebble", "order-1 ink")
        .write("other/pom.xml", "")
        .write("other/src/b.gsp", "order-2")
        .write("other/target/c.gsp", "order-3");
    files(
        """
        --- app.css
        @import "theme/base.css";
        @plugin "../plugin.js";
        @plugin "daisyui";
        @source "../views";
        @source "../other";
        @theme { --color-brand: #010203; --color-unused: #040506 }
        --- node_modules/theme/package.json
        {}
        --- node_modules/theme/base.css
        @import "tailwindcss";
        --- index.html
        <p class="btn after:content-[':)']">
        --- x/a.module.css
        .a { color: var(--color-brand) }
        """);
    assertThat(built("app.css"))
        .contains(".order-1", ".order-2", ".ink{color:navy}", ".btn{", "\":)\"", "--color-brand:")
        .doesNotContain(".order-3", "--color-unused");
    sources.replace("app.css", "../views", "../veiws");
    assertThat(errors()).contains("app.css:4:10: There is no", "veiws");
  }

  @Test
  void typeChecksSeeTheFilesBesideThePom() throws Exception {
    more = settings -> settings.typeCheck(true);
    new Project(dir)
        .write("tsconfig.json", "{ \"compilerOptions\": { \"module\": \"nodenext\" } }")
        .write("package.json", "{ \"type\": \"module\" }")
        .write("env.d.ts", "declare const VERSION: string;");
    sources.write("app.ts", "export const all: string = VERSION + import.meta.url;");
    assertThat(warnings()).isEmpty();
    new Project(dir).write("env.d.ts", "");
    assertThat(errors()).contains("Cannot find name 'VERSION'");
  }
}
