import react from "@vitejs/plugin-react";
import plain from "./vite.config.js";

export default { ...plain, plugins: [react()] };
