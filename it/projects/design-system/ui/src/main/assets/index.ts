export * from "./components/button";
export * from "./components/unused";
