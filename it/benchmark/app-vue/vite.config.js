import vue from "@vitejs/plugin-vue";

export default { plugins: [vue()], build: { outDir: "target/vite" }, cacheDir: "target/vite-cache" };
