// Stands between PostCSS and Tailwind. Version 4 has run before PostCSS does. Version 3 gets the
// text of its content files from the build, which so knows what the result depends on.
({
  replace(name, load, node, idle) {
    if (name === "@tailwindcss/postcss") return idle;
    if (name === "jiti") return () => (file) => node.require(file);
    // It needs these only to find and compile files, and they are slow to load.
    if (["sucrase", "fast-glob"].includes(name)) return inert(() => []);
    // It keeps its work for as long as the hash of its configuration, with the content, is the same.
    if (name === "object-hash") return () => this.key;
    if (name !== "tailwindcss") return undefined;
    const adapter = this;
    const cwd = node.process.cwd();
    // It is then reported as any missing plugin is.
    if (ask("resolve", "tailwindcss/package.json", cwd) === null) return undefined;
    if (!node.require("tailwindcss/package.json").version.startsWith("3.")) return idle;
    const tailwind = load();

    function configOf(given) {
      const named = typeof given === "string" ? given : (given?.config ?? (Object.keys(given ?? {}).length > 0 ? given : undefined));
      if (typeof named === "object") return { config: named, folder: cwd };
      const usual = ["js", "cjs", "mjs", "ts", "cts", "mts"].map((type) => "tailwind.config." + type);
      const file = named ?? usual.find((one) => node.fs.existsSync(one));
      return file ? { config: defaultOf(node.require(node.path.resolve(file))), folder: node.path.dirname(node.path.resolve(file)) } : { config: {}, folder: cwd };
    }

    function withContent({ config, folder }, wanted) {
      const content = Array.isArray(config.content) ? { files: config.content } : (config.content ?? {});
      const files = [...(content.files ?? []), ...(config.presets ?? []).flatMap((preset) => [preset.content].flat().filter((glob) => typeof glob === "string"))];
      const base = content.relative ? folder : cwd;
      const globs = files.filter((glob) => typeof glob === "string").map((glob) => (glob.startsWith("!") ? "!" : "") + node.path.resolve(base, glob.replace(/^!/, "")));
      const texts = wanted && (globs.length > 0 || files.length === 0) ? JSON.parse(ask("content", ...globs)).map(([extension, raw]) => ({ extension, raw })) : [];
      return { ...config, content: { ...content, files: [{ raw: "" }, ...texts, ...files.filter((file) => typeof file !== "string")] } };
    }

    const create = (given) => ({
      postcssPlugin: "tailwindcss",
      plugins: [
        async function tailwindcss(root, result) {
          let own = given;
          let wanted = false;
          root.walkAtRules("config", (rule) => {
            own = node.path.resolve(node.path.dirname(result.opts.from), rule.params.slice(1, -1));
            rule.remove();
          });
          root.walkAtRules("tailwind", () => void (wanted = true));
          const config = withContent(configOf(own), wanted);
          adapter.key = JSON.stringify([typeof own === "string" && own, config.content.files]);
          // Under a name, it would keep the classes that it has once seen.
          const { from } = result.opts;
          result.opts.from = undefined;
          try {
            for (const step of tailwind(config).plugins) await step(root, result);
          } finally {
            result.opts.from = from;
          }
        },
      ],
    });
    return Object.assign(create, { postcss: true });
  },
})
