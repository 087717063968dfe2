package dev.assetline.it;

import static org.awaitility.Awaitility.await;

import org.junit.jupiter.api.Test;

class HotComponentsIT extends WatchFixture {
  private void reactApp() {
    modulePage("js/main.tsx");
    sources
        .write(
            "js/main.tsx",
            "import {createRoot} from 'react-dom/client'; import App from './ui/App'; createRoot(app).render(<App/>);")
        .write(
            "js/ui/App.tsx",
            "import {Counter} from './Counter'; import {Tag} from './Tag'; export default function App() { return <p><Counter/><Tag/></p>; }")
        .write("js/ui/useStep.ts", "export function useStep() {\n return 1;\n}")
        .write(
            "js/ui/Tag.tsx",
            "import {memo, useState} from 'react'; export const Tag = memo(() => { const [on, set] = useState(false); return <i onClick={() => set(true)}> tag {String(on)}</i>; });")
        .write(
            "js/ui/Counter.tsx",
            """
            import {useState} from "react";
            import {useStep} from "./useStep";
            export function Counter() {
              const [count, setCount] = useState(0);
              const step = useStep();
              return <button onClick={() => setCount(count + step)}>count {count}</button>;
            }
            """);
  }

  @Test
  void aReactComponentKeepsItsStateUnlessItsHooksChange() throws Exception {
    reactApp();
    watchAndOpen("count 0 tag false");
    click("button");
    click("i");

    edit("js/ui/Counter.tsx", ">count", ">clicks");
    showsInPlace("clicks 1 tag true");
    edit("js/ui/Tag.tsx", "> tag", "> memo");
    showsInPlace("clicks 1 memo true");
    edit("js/ui/App.tsx", "<p>", "<p title=\"app\">");
    browser.shows("document.querySelector('p').title", "app");
    showsInPlace("clicks 1 memo true");

    edit("js/ui/Counter.tsx", "<button", "<<button");
    browser.shows(OVERLAY + ".includes('Counter.tsx:6')", "true");
    edit("js/ui/Counter.tsx", "<<button", "<button title='ok'");
    browser.shows("document.querySelector('button').title", "ok");
    showsInPlace("clicks 1 memo true");

    edit("js/ui/Counter.tsx", "const [count", "const first = useRef(0); const [count");
    await().until(() -> browser.errors().toString().contains("useRef is not defined"));
    edit("js/ui/Counter.tsx", "{useState}", "{useRef, useState}");
    browser.shows(TEXT + ".startsWith('clicks 0')", "true").errors();
    click("button");

    edit("js/ui/useStep.ts", "return 1", "return 5");
    edit("js/ui/Counter.tsx", ">clicks", ">sum");
    browser.shows(TEXT + ".startsWith('sum 1')", "true");
    click("button");
    browser.shows(TEXT + ".startsWith('sum 6')", "true");
    edit("js/ui/useStep.ts", "5;\n}", "useMemo(() => 2, []);\n}\nimport {useMemo} from 'react';");
    browser.shows(TEXT + ".startsWith('sum 0') && mark", "true").hasNoErrors();
  }

  @Test
  void aFileThatExportsMoreThanComponentsPassesItsChangeOnAndWeBringReactRefresh()
      throws Exception {
    reactApp();
    more =
        settings ->
            settings.libraries(
                JARS.stream().filter(jar -> !jar.toString().contains("react-refresh")).toList());
    sources
        .replace(
            "js/ui/Tag.tsx",
            "export const Tag",
            "export const options = {name: ' x'}; export const Tag")
        .replace("js/ui/App.tsx", "{Tag}", "{Tag, options}")
        .replace("js/ui/App.tsx", "</p>", "{options.name}</p>");
    watchAndOpen("count 0 tag false x");
    click("button");

    edit("js/ui/Tag.tsx", "' x'", "' y'");

    showsInPlace("count 1 tag false y");
    browser.hasNoErrors();
  }

  @Test
  void aNewExportPassesThroughABarrelAndAContextsFileCanBeEdited() throws Exception {
    reactApp();
    sources
        .write("js/ui/index.ts", "export * from './Counter';")
        .write(
            "js/ui/theme.tsx",
            """
          import {createContext, useContext} from "react";
          const Theme = createContext(null);
          export const Themed = ({children}) => <Theme value={{name: " dark"}}>{children}</Theme>;
          export function useTheme() { return useContext(Theme).name; }
          """)
        .write(
            "js/ui/Tag.tsx",
            "import {useTheme} from './theme'; export const Tag = () => <i>{useTheme()}</i>;")
        .replace("js/ui/App.tsx", "'./Counter';", "'.'; import {Themed} from './theme';")
        .replace("js/ui/App.tsx", "<Tag/>", "<Themed><Tag/></Themed>");
    watchAndOpen("count 0 dark");
    click("button");

    edit(
        "js/ui/Counter.tsx",
        "export function",
        "export const More = () => ' more';\nexport function");
    edit("js/ui/App.tsx", "{Counter}", "{Counter, More}");
    edit("js/ui/App.tsx", "</p>", "<More/></p>");
    showsInPlace("count 1 dark more");
    edit("js/ui/theme.tsx", "dark", "light");
    showsInPlace("count 1 light more");
    browser.hasNoErrors();
  }

  @Test
  void aVueComponentKeepsItsStateUnlessItsScriptChanges() throws Exception {
    modulePage("js/main.ts");
    sources
        .write(
            "js/main.ts",
            "import {createApp} from 'vue'; import App from './App.vue'; createApp(App).mount('#app')")
        .write("js/step.ts", "export const step = 1;")
        .write(
            "js/App.vue",
            """
            <script>
            import Counter from './Counter.vue';
            export default { components: {Counter}, data: () => ({on: false}) };
            </script>
            <template><i @click="on = true">{{ on }}</i><Counter/></template>
            """)
        .write(
            "js/Counter.vue",
            """
            <script setup lang="ts">
            import {ref} from 'vue';
            import {step} from './step';
            const count = ref(0);
            const add = () => (count.value += step);
            </script>
            <template><button @click="add"> count {{ count }}</button></template>
            <style scoped>button { order: 1 }</style>
            """);
    watchAndOpen("false count 0");
    click("i");
    click("button");

    edit("js/Counter.vue", "> count", "> clicks");
    showsInPlace("true clicks 1");
    edit("js/Counter.vue", "order: 1", "order: 2");
    browser.shows("getComputedStyle(document.querySelector('button')).order", "2");
    edit("js/App.vue", "{{ on }}", "{{ on }}!");
    showsInPlace("true! clicks 1");

    edit("js/Counter.vue", "ref(0)", "ref(7)");
    showsInPlace("true! clicks 7");
    click("button");
    showsInPlace("true! clicks 8");
    edit("js/step.ts", "1", "10");
    showsInPlace("true! clicks 7");
    click("button");
    showsInPlace("true! clicks 17");
    browser.hasNoErrors();
  }

  @Test
  void everyVueComponentFollowsTheTypesThatItTakesFromALibrary() throws Exception {
    String component =
        "<script setup lang=ts>import type {P} from 'kit'; const p = defineProps<P>()</script><template>{{ Object.keys(p).join('+') }};</template>";
    more = settings -> settings.nodeModules(sources.dir.resolve("node_modules"));
    modulePage("js/main.ts");
    sources
        .write("node_modules/kit/package.json", "{\"types\": \"index.d.ts\"}")
        .write(
            "node_modules/kit/index.d.ts",
            "import {Q} from './q'; export interface P extends Q { a?: 1 }")
        .write("node_modules/kit/q.d.ts", "export interface Q { b?: 1 }")
        .write("js/A.vue", component)
        .write("js/B.vue", component)
        .write(
            "js/main.ts",
            "import {createApp, h} from 'vue'; import A from './A.vue'; import B from './B.vue'; createApp(() => [h(A), h(B)]).mount('#app')");
    watchAndOpen("a+b;a+b;");

    edit("node_modules/kit/q.d.ts", "b?", "c?");

    browser.shows(TEXT, "a+c;a+c;");
  }
}
