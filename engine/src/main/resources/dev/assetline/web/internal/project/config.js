// Runs a Vite configuration, and gives back the options that the build follows, as JSON.

function describePlugin(plugin) {
  const { package: from, options, name } = plugin;
  const hooks = Object.keys(plugin).filter((key) => typeof (plugin[key]?.handler ?? plugin[key]) === "function" && key !== "apply");
  return from ? { from, options: options?.constructor === Object ? options : {} } : { name: String(name ?? "(no name)"), hooks };
}

/** Functions travel as their text, and patterns as their source. */
function plain(key, value) {
  if (value?.isStandIn || (value?.package && "options" in value)) return { unknown: true };
  if (typeof value === "function") return { function: String(value) };
  return value instanceof RegExp ? { pattern: value.source, flags: value.flags } : value;
}

async function run({ file, cwd, mode, watching }) {
  // A package that is not installed may be a plugin, and those for stylesheets are slow to load.
  const replace = withoutVite(() => node, ask, (name) => /css|prefixer/.test(name) || ask("resolve", name, cwd) === null);
  const tolerant = (name, load, own) => {
    try {
      return replace(name, load, own);
    } catch (error) {
      if (!own) throw error;
      return inert((options) => ({ package: name, options }));
    }
  };
  const node = createNode(cwd, ask, tolerant);
  try {
    const config = await loadViteConfig(node, file, mode, watching);
    const { resolve = {}, build = {}, css = {} } = config;
    const bundler = build.rolldownOptions ?? build.rollupOptions ?? {};
    const inputs = bundler.input ?? config.input ?? [];
    const root = node.path.resolve(config.root ?? ".");
    const below = (folder, usual) => (folder === false ? null : node.path.resolve(root, folder ?? usual));
    const list = (value) => [value ?? []].flat();
    const output = list(bundler.output)[0] ?? {};
    const layout = ["manualChunks", "advancedChunks", "codeSplitting", "entryFileNames", "chunkFileNames", "assetFileNames"];
    const followed = {
      root,
      base: config.base,
      mode: config.mode,
      publicDir: below(config.publicDir, "public"),
      publicApart: build.copyPublicDir === false && !watching,
      outDir: below(build.outDir, "dist"),
      envDir: below(config.envDir, "."),
      envPrefix: list(config.envPrefix),
      env: { ...node.process.env },
      inputs: (typeof inputs === "string" ? [inputs] : Object.values(inputs)).map((input) => below(input)),
      external: list(bundler.external).filter((name) => typeof name === "string"),
      alias: aliasList(resolve.alias),
      extensions: list(resolve.extensions),
      conditions: list(resolve.conditions),
      mainFields: list(resolve.mainFields),
      assetsInclude: list(config.assetsInclude).filter((glob) => typeof glob === "string"),
      define: Object.fromEntries(
        Object.entries(config.define ?? {}).map(([name, value]) => [name, typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined")]),
      ),
      postcss: typeof css.postcss === "string" ? below(css.postcss) : css.postcss ? file : undefined,
      options: { proxy: watching ? Object.fromEntries(Object.entries(config.server?.proxy ?? {}).map(describeProxy)) : {}, build: { inlineLimit: build.assetsInlineLimit ?? 4096, cssTarget: list(build.cssTarget || []).join(), unfollowed: layout.filter((name) => output[name]) }, modules: css.modules || undefined, jsx: config.oxc?.jsx ?? (config.esbuild || undefined), ...css.preprocessorOptions },
      plugins: config.plugins.map(describePlugin),
      manifest: Boolean(build.manifest),
      fixedNames: typeof output.entryFileNames === "string" && !output.entryFileNames.includes("[hash"),
      library: Boolean(build.lib || build.ssr),
    };
    return JSON.parse(JSON.stringify(followed, plain));
  } catch (error) {
    return { failure: node.describe(error) };
  }
}
