package dev.assetline.it;

import java.util.List;
import java.util.Locale;

/** Two front ends in Vite's layout that are mostly libraries. Each has 12 lazy routes. */
final class BenchmarkApps {
  static final String READY = "document.getElementById('ready') != null";

  private static final List<String> MUI =
      List.of(
          "Alert",
          "Autocomplete",
          "Avatar",
          "Badge",
          "Card",
          "Chip",
          "Pagination",
          "Rating",
          "Slider",
          "Switch",
          "Tabs",
          "TextField");
  private static final List<String> ELEMENT =
      List.of(
          "Alert",
          "Avatar",
          "Badge",
          "Card",
          "DatePicker",
          "Input",
          "Progress",
          "Rate",
          "Select",
          "Slider",
          "Table",
          "Tabs");
  private static final List<String> ICONS =
      List.of(
          "Check", "Close", "Delete", "Edit", "Folder", "Help", "Link", "Lock", "Search", "Star",
          "Timer", "Upload", "Warning");

  private BenchmarkApps() {}

  private static void writePage(Project app, String script) {
    app.write(
        "index.html",
        "<!doctype html>\n<html lang=\"en\"><head><meta charset=\"utf-8\"><title>App</title><link rel=\"icon\" href=\"data:,\"></head>\n"
            + "<body><div id=\"root\"></div><script type=\"module\" src=\"/src/"
            + script
            + "\"></script></body></html>\n");
  }

  /**
   * 120 components on MUI, its icons, Recharts, date-fns and lodash-es. Returns the path of one.
   */
  static String react(Project app) {
    writePage(app, "main.tsx");
    StringBuilder routes = new StringBuilder();
    for (int route = 0; route < MUI.size(); route++) {
      String widget = MUI.get(route);
      String properties =
          widget.equals("Autocomplete")
              ? "options={[]} renderInput={({ inputProps }) => <input {...inputProps} />}"
              : widget.equals("Tabs") ? "value={false}" : "";
      StringBuilder imports = new StringBuilder("import \"./view.css\";\n");
      StringBuilder rows = new StringBuilder();
      for (int row = 0; row < 10; row++) {
        app.write(
            "src/views/v%d/Row%d.tsx".formatted(route, row),
            """
            import { %1$s, IconButton, Stack } from "@mui/material";
            import { %2$s as Icon } from "@mui/icons-material";
            import { addDays, format } from "date-fns";
            import { range, sumBy } from "lodash-es";
            import { useState } from "react";

            export default function Row() {
              const [late, setLate] = useState(() => sumBy(range(%3$d), Number));
              const due = format(addDays(0, late), "d MMM");
              return <Stack><%1$s %4$s />{due}<IconButton onClick={() => setLate(0)}><Icon /></IconButton></Stack>;
            }
            """
                .formatted(widget, ICONS.get(row), row, properties));
        imports.append("import Row%d from \"./Row%1$d\";\n".formatted(row));
        rows.append("<Row").append(row).append(" />");
      }
      if (route % 4 == 0) {
        imports.append("import { Line, LineChart, XAxis } from \"recharts\";\n");
        rows.append(
            "<LineChart width={200} height={80} data={[{ y: 2 }, { y: 1 }]}><XAxis /><Line dataKey=\"y\" /></LineChart>");
      }
      app.write("src/views/v" + route + "/view.css", "main { margin: " + route + "px; }\n");
      app.write(
          "src/views/v" + route + "/View.tsx",
          imports + "\nexport default () => <main>" + rows + "</main>;\n");
      routes.append("  lazy(() => import(\"./views/v").append(route).append("/View\")),\n");
    }
    app.write(
        "src/main.tsx",
        """
        import { Home } from "@mui/icons-material";
        import { Button } from "@mui/material";
        import { Suspense, lazy } from "react";
        import { createRoot } from "react-dom/client";
        import { HashRouter, Route, Routes } from "react-router";

        const views = [
        %s];
        const routes = views.map((View, i) => <Route key={i} path={`/${i}`} element={<Suspense><View /></Suspense>} />);
        const home = <Route index element={<Button id="ready"><Home /></Button>} />;
        createRoot(document.getElementById("root")!).render(<HashRouter><Routes>{home}{routes}</Routes></HashRouter>);
        """
            .formatted(routes));
    return "src/views/v0/Row0.tsx";
  }

  /** 169 components on Element Plus, each with scoped styles. Returns the path of one. */
  static String vue(Project app) {
    writePage(app, "main.ts");
    StringBuilder routes = new StringBuilder();
    for (int route = 0; route < ELEMENT.size(); route++) {
      String widget = ELEMENT.get(route);
      StringBuilder imports = new StringBuilder();
      StringBuilder rows = new StringBuilder();
      for (int row = 0; row < ICONS.size(); row++) {
        String script =
            """
            import { %2$s as Icon } from "@element-plus/icons-vue";
            import { El%1$s, ElButton } from "element-plus";
            import "element-plus/es/components/%3$s/style/css";
            import { ref } from "vue";

            const count = ref<number>(%4$d);
            """
                .formatted(
                    widget,
                    ICONS.get(row),
                    widget.replace("eP", "e-P").toLowerCase(Locale.ROOT),
                    row);
        app.write(
            "src/views/v%d/Row%d.vue".formatted(route, row),
            component(
                script,
                "<El"
                    + widget
                    + " /><ElButton :icon=\"Icon\" @click=\"count++\">{{ count }}</ElButton>"));
        imports.append("import Row%d from \"./Row%1$d.vue\";\n".formatted(row));
        rows.append("<Row").append(row).append(" />");
      }
      app.write(
          "src/views/v" + route + "/View.vue", component(imports.toString(), rows.toString()));
      routes.append(
          "  { path: \"/%d\", component: () => import(\"./views/v%1$d/View.vue\") },\n"
              .formatted(route));
    }
    app.write(
        "src/App.vue",
        component(
            "import { ElButton } from \"element-plus\";\nimport \"element-plus/es/components/button/style/css\";\n",
            "<ElButton id=\"ready\">Home</ElButton><RouterView />"));
    app.write(
        "src/main.ts",
        """
        import { createApp } from "vue";
        import { createRouter, createWebHashHistory } from "vue-router";
        import App from "./App.vue";

        const routes = [
          { path: "/", component: () => Promise.resolve({ render: () => null }) },
        %s];
        createApp(App).use(createRouter({ history: createWebHashHistory(), routes })).mount("#root");
        """
            .formatted(routes));
    return "src/views/v0/Row0.vue";
  }

  private static String component(String script, String markup) {
    return """
        <script setup lang="ts">
        %s</script>

        <template>
          <section class="box">%s</section>
        </template>

        <style scoped>
        .box { padding: %dpx; }
        </style>
        """
        .formatted(script, markup, markup.length() % 16);
  }
}
