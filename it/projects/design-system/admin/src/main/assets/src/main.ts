import { createApp } from "vue";
import "@acme/ui/theme";
import App from "./App.vue";

createApp(App).mount("#app");
