// Runs the project's PostCSS plugins. An adapter is a script that stands between us and a plugin
// whose work the build does in another way.

let current;

async function loadOptions(node, { config, cwd, mode, watching }) {
  const name = node.path.basename(config);
  if (name.startsWith("vite.")) return (await loadViteConfig(node, config, mode, watching)).css.postcss;
  if (name === ".postcssrc") return JSON.parse(node.fs.readFileSync(config, "utf8"));
  const found = await defaultOf(node.require(config));
  if (name === "package.json") return found.postcss;
  return typeof found === "function" ? found({ env: node.process.env.NODE_ENV, cwd, mode, options: {} }) : found;
}

async function load(request) {
  const state = { version: request.version, answers: new Map(), plugins: [], problems: [], adapters: request.adapters.map((code) => (0, eval)(code)) };
  const vite = withoutVite(() => state.node, ask);
  // The build inlines imports by itself, before any plugin runs.
  const idle = Object.assign(() => ({ postcssPlugin: "idle" }), { postcss: true });
  // A plugin keeps what it has read for one stylesheet, and then uses that for the next.
  const remember = (kind, name, ...more) => {
    if (state.loaded && /^(code|text|bytes|env)$/.test(kind) && !name.includes("/node_modules/")) {
      const question = [kind === "env" ? kind : "text", name];
      state.answers.set(question.join(), [question, ask(...question)]);
    }
    return ask(...[kind, name, ...more].filter((word) => word !== undefined));
  };
  const node = (state.node = createNode(request.cwd, remember, (name, usual, own) => {
    const adapted = name === "postcss-import" ? idle : state.adapters.map((adapter) => adapter.replace(name, usual, state.node, idle)).find(Boolean);
    if (adapted) return adapted;
    try {
      return vite(name, usual, own);
    } catch (error) {
      if (!own) throw error;
      state.problems.push({ plugin: name, missing: error.missing === name, message: node.describe(error).message });
      return idle;
    }
  }));
  const folder = request.config ? node.path.dirname(request.config) : request.cwd;
  try {
    const options = request.config ? await loadOptions(node, request) : { plugins: request.implied };
    const given = options?.plugins ?? [];
    const entries = Array.isArray(given) ? given.filter(Boolean).map((plugin) => [plugin].flat()) : Object.entries(given).filter(([, value]) => value !== false);
    for (const [name, settings] of entries) {
      let plugin = defaultOf(typeof name === "string" ? node.require(name, folder) : name);
      if (settings && Object.keys(settings).length > 0) plugin = plugin(settings);
      if (plugin?.postcss === true) plugin = plugin();
      if (plugin?.postcssPlugin !== "idle") state.plugins.push({ name: typeof name === "string" ? name : (plugin?.postcssPlugin ?? plugin?.name), plugin });
    }
    if (state.plugins.length > 0) await start(state, request, folder);
  } catch (error) {
    state.plugins = [];
    state.failure = node.describe(error);
  }
  state.loaded = true;
  return state;
}

/** A first run shows which plugins work here, and has them read the files that they read only once. */
async function start(state, { cwd, trial }, folder) {
  // Vite brings PostCSS along, so a strict package manager may show it only to the plugins.
  const hasPostcss = (place) => place && ask("resolve", "postcss", place) !== null;
  const homeOf = (name) => ask("resolve", name + "/package.json", folder);
  const owner = hasPostcss(folder) ? null : [...state.plugins.map(({ name }) => name), "vite"].find((name) => hasPostcss(homeOf(name)));
  const home = owner === null ? folder : owner && homeOf(owner);
  if (!home) throw new Error("The package postcss is not among the project's libraries.");
  state.postcss = state.node.require("postcss", home);
  for (const entry of [...state.plugins]) {
    try {
      await state.postcss([entry.plugin]).process("a { display: flex }", { from: trial ?? cwd + "/_.css", map: false });
    } catch (error) {
      state.plugins.splice(state.plugins.indexOf(entry), 1);
      state.problems.push({ plugin: entry.name, ...state.node.describe(error) });
    }
  }
}

function mapOf(result, path, node) {
  const map = result.map.toJSON();
  const from = result.opts.from;
  map.sources = map.sources.map((source) => {
    const file = node.path.resolve(node.path.dirname(from), fileOfUrl(decodeURI(source)));
    return assetUrl(file === from || source.includes("<") || source.includes("%3C") ? path : (ask("asset", file) ?? path));
  });
  return JSON.stringify({ ...map, file: undefined, sourcesContent: undefined });
}

async function run(request) {
  const holds = () => [...current.answers.values()].every(([question, answer]) => ask(...question) === answer);
  if (request.text === undefined || current?.version !== request.version || !holds()) current = await load(request);
  const { plugins, problems, failure, postcss, node } = current;
  if (request.text === undefined) return (current.version = ask("version")), { problems, failure, active: plugins.map(({ name }) => String(name)), version: current.version };
  const { path, file, text } = request;
  try {
    const map = { inline: false, annotation: false, sourcesContent: false, prev: false };
    const result = await postcss(plugins.map(({ plugin }) => plugin)).process(text, { from: file, to: file, map });
    const warnings = result.warnings().map(({ plugin, text, line, column }) => ({ message: (plugin ? plugin + ": " : "") + text, line, column }));
    return { css: result.css, map: mapOf(result, path, node), warnings };
  } catch (error) {
    const { line, column } = error.name === "CssSyntaxError" && error.file === file ? error : {};
    return { errors: [{ message: error.reason ?? `A PostCSS plugin has failed: ${node.describe(error).message}`, line, column }] };
  }
}
