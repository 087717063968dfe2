import { readdirSync } from "node:fs";
import { resolve } from "node:path";

const root = resolve("src/main/assets");
const pages = readdirSync(root).filter((name) => name.endsWith(".html"));

export default {
  root,
  css: { preprocessorOptions: { scss: { quietDeps: true } } },
  server: { host: "127.0.0.1" },
  build: {
    outDir: resolve("target/vite"),
    emptyOutDir: true,
    sourcemap: true,
    assetsInlineLimit: 0,
    rollupOptions: { input: pages.map((name) => resolve(root, name)) },
  },
};
