import tailwind from "@tailwindcss/vite";
import { resolve } from "node:path";

export default {
  root: resolve("src/main/assets"),
  plugins: [tailwind()],
  server: { host: "127.0.0.1" },
  build: { outDir: resolve("target/vite"), emptyOutDir: true, sourcemap: true },
};
