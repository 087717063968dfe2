import react from "@vitejs/plugin-react";

export default { plugins: [react()], build: { outDir: "target/vite" }, cacheDir: "target/vite-cache" };
