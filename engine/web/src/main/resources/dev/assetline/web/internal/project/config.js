// Runs a Vite configuration, and gives back its options as JSON, with all that it could not do here.
function describePlugin(plugin) {
  const { package: from, options, name } = plugin;
  const hooks = Object.keys(plugin).filter((key) => typeof (plugin[key]?.handler ?? plugin[key]) === "function" && key !== "apply");
  if (plugin.isStandIn) return { name: "(no name)", hooks: ["unknown hooks"] };
  return from ? { from, options: options?.constructor === Object ? options : {} } : { name: String(name ?? "(no name)"), hooks };
}

/** As JSON, where functions travel as their text, and patterns as their source. `seen` gets each package whose call is in it. */
const plain = (all, seen = new Set()) =>
  JSON.parse(JSON.stringify(all, function (key, value) {
    if (value?.isStandIn) return { unknown: true };
    if (value?.package && "options" in value) return seen.add(value.package), plain(value.options ?? null, seen), { from: value.package };
    if (typeof value === "function") return { function: String(value) };
    return value instanceof RegExp ? { pattern: value.source, flags: value.flags } : value;
  }));

/** The clock becomes a question to the build. */
function noteTheClock() {
  const now = () => Number(ask("now"));
  performance.now = Date.now;
  globalThis.Date = new Proxy(Date, {
    construct: (real, given, target) => Reflect.construct(real, given.length > 0 ? given : [now()], target),
    apply: (real) => String(new real(now())),
    get: (real, key) => (key === "now" ? now : real[key]),
  });
}

/** An object that has this machine's variables gives them only by name, or a script would publish them all. */
function definitions(define, changed) {
  const code = (value) => (typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined"));
  return Object.fromEntries(Object.entries(define).flatMap(([name, value]) => {
    if (!/"(PATH|Path)":/.test(code(value)) || !code(value).startsWith("{")) return [[name, code(value)]];
    const [all, inherited] = [JSON.parse(code(value)), JSON.parse(ask("variables"))];
    const members = Object.entries(all).filter(([key]) => /^[A-Za-z_]\w*$/.test(key));
    const own = members.filter(([key]) => !(key in inherited) || key in changed || key.startsWith("VITE_"));
    return [[name, JSON.stringify(Object.fromEntries(own))], ...members.map(([key, member]) => [name + "." + key, JSON.stringify(member)])];
  }));
}

function follow(node, config, { file, watching }) {
  const { resolve = {}, build = {}, css = {} } = config;
  const bundler = { ...build.rollupOptions, ...build.rolldownOptions };
  const inputs = bundler.input ?? config.input ?? [];
  const root = node.path.resolve(config.root ?? ".");
  const below = (folder, usual) => (folder === false ? null : node.path.resolve(root, folder ?? usual));
  const list = (value) => [value ?? []].flat();
  const output = list(bundler.output)[0] ?? {};
  const layout = ["manualChunks", "advancedChunks", "codeSplitting", "entryFileNames", "chunkFileNames", "assetFileNames"];
  const [esbuild, terser, oxc] = [config.esbuild || {}, (build.minify === "terser" && build.terserOptions) || {}, output.minify || {}];
  const dropped = (what, ...flags) => (list(esbuild.drop).includes(what) || flags.some((flag) => flag === true) ? [what] : []);
  const isFile = (name) => node.fs.statSync(name, { throwIfNoEntry: false })?.isFile();
  return {
    root,
    base: config.base,
    mode: config.mode,
    publicDir: below(config.publicDir === "" ? false : config.publicDir, "public"),
    publicApart: build.copyPublicDir === false && !watching,
    outDir: below(build.outDir, "dist"),
    envDir: below(config.envDir, "."),
    envPrefix: list(config.envPrefix),
    env: node.changed,
    // An input may start at the root, at the working directory or at the disk's root.
    inputs: (typeof inputs === "string" ? [inputs] : Object.values(inputs)).map((input) => [below(input), below("./" + input), node.path.resolve(input)].find(isFile) ?? below(input)),
    external: list(bundler.external).filter((name) => typeof name === "string"),
    alias: aliasList(resolve.alias),
    extensions: list(resolve.extensions),
    conditions: list(resolve.conditions),
    mainFields: list(resolve.mainFields),
    dedupe: list(resolve.dedupe),
    assetsInclude: list(config.assetsInclude).filter((glob) => typeof glob === "string"),
    loadPaths: Object.values(css.preprocessorOptions ?? {}).flatMap((one) => list(one?.loadPaths ?? one?.includePaths ?? one?.paths)).map((folder) => node.path.resolve(folder)),
    define: definitions(config.define ?? {}, node.changed),
    postcss: typeof css.postcss === "string" ? below(css.postcss) : css.postcss ? file : undefined,
    options: {
      proxy: watching ? Object.fromEntries(Object.entries(config.server?.proxy ?? {}).map(describeProxy)) : {},
      build: {
        inlineLimit: build.assetsInlineLimit ?? 4096,
        target: list(build.target || []).join(),
        cssTarget: list(build.cssTarget || []).join(),
        unfollowed: layout.filter((name) => output[name]),
        drop: [
          ...dropped("console", !watching && terser.compress?.drop_console, !watching && oxc.compress?.dropConsole),
          ...dropped("debugger", !watching && terser.compress?.drop_debugger, !watching && oxc.compress?.dropDebugger),
        ],
        pure: [...list(esbuild.pure), ...list(terser.compress?.pure_funcs), ...list(bundler.treeshake?.manualPureFunctions)],
        keepNames: Boolean(esbuild.keepNames || output.keepNames || terser.keep_fnames || terser.keep_classnames),
        keepVariables: build.minify === false || esbuild.minifyIdentifiers === false || terser.mangle === false,
        nonce: config.html?.cspNonce,
      },
      modules: css.modules || undefined,
      jsx: config.oxc?.jsx ?? (config.esbuild || undefined),
      ...css.preprocessorOptions,
    },
  };
}

async function run(request) {
  const { file, cwd, mode, watching, words, options, optionFiles } = request;
  const [called, gaps, unloaded] = [new Set(), [], new Map()];
  const replace = withoutVite(() => node, ask, called);
  // A package that is not there may be a plugin, and those for stylesheets are slow to load.
  const tolerant = (name, load, own) => {
    try {
      return own && /css|prefixer/.test(name) ? replace.standIn(name) : replace(name, load, own);
    } catch (error) {
      if (!own) throw error;
      unloaded.set(name, error.missing === name ? "it is not installed" : node.describe(error).message);
      return replace.standIn(name);
    }
  };
  const node = createNode(cwd, ask, tolerant, (name) => gaps.push({ ...node.describe(new Error()), name }));
  node.process.argv.push("node", "vite", ...words);
  noteTheClock();
  try {
    const { idle, plugins: usual, ...given } = await loadViteConfig(node, file, mode, watching);
    const config = mergeConfig(given, options);
    const bundlers = [config.build?.rollupOptions, config.build?.rolldownOptions].filter(Boolean);
    const more = [config.worker, ...bundlers, ...bundlers.flatMap((one) => [one.output ?? []].flat())].map((one) => one?.plugins);
    const plugins = [...usual, ...(await flatten(more.map((some) => (typeof some === "function" ? some() : some))))];
    for (const plugin of plugins.filter((one) => optionFiles[one.package])) {
      const own = [".js", ".mjs", ".ts", ".cjs"].map((type) => node.path.resolve(config.root ?? ".", optionFiles[plugin.package] + type)).find(node.fs.existsSync);
      if (own) plugin.options = mergeConfig(defaultOf(node.require(own)), plugin.options);
    }
    // These options are for other work than a build, and may hold anything.
    const { server, preview, test, optimizeDeps, customLogger, define, ...rest } = config;
    const seen = new Set();
    const settings = plain(rest, seen);
    plain([...plugins, ...idle, ...(await flatten([test?.plugins, optimizeDeps?.esbuildOptions?.plugins, optimizeDeps?.rolldownOptions?.plugins]))].filter((one) => one.package), seen);
    const strays = [...called].filter((name) => !seen.has(name) && !TOOL_NAME.test(name));
    for (const name of unloaded.keys()) if (!called.has(name)) strays.push(name);
    return plain({ ...follow(node, config, request), settings, gaps, plugins: plugins.map(describePlugin), strays: strays.map((name) => ({ name, why: unloaded.get(name) })) });
  } catch (error) {
    return { failure: node.describe(error), gaps };
  }
}
