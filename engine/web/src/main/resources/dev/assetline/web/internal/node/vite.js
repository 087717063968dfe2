// What a configuration gets for Vite and its plugins. A plugin's package is not loaded: a call only records its options.

const PLUGIN_NAME = /^@vitejs\/|^@rollup\/|(^|\/)(vite|rollup|rolldown|unplugin)[-/]|[-/]vite$|(^|\/)plugin-/;

/** A configuration may name test runners and linters, which have no part in a site. */
const TOOL_NAME = /vitest|playwright|storybook|cypress|eslint|(^|[@/-])jest/;

function mergeConfig(first, second) {
  const merged = { ...first };
  const isPlain = (value) => value?.constructor === Object;
  for (const [key, value] of Object.entries(second ?? {})) {
    const old = merged[key];
    if (value === undefined) continue;
    if (key === "alias" && old) merged[key] = [...aliasList(value), ...aliasList(old)];
    else if (old !== undefined && (Array.isArray(old) || Array.isArray(value))) merged[key] = [old, value].flat();
    else merged[key] = isPlain(old) && isPlain(value) ? mergeConfig(old, value) : value;
  }
  return merged;
}

const aliasList = (aliases) =>
  Array.isArray(aliases) ? aliases : Object.entries(aliases ?? {}).map(([find, replacement]) => ({ find, replacement }));

function viteModule(node, ask, standIn) {
  const own = {
    version: "8.0.0",
    mergeConfig,
    defineConfig: (config) => config,
    normalizePath: (file) => node.path.normalize(file),
    searchForWorkspaceRoot: (folder) => folder,
    defaultClientConditions: ["module", "browser", "development|production"],
    defaultClientMainFields: ["browser", "module", "jsnext:main", "jsnext"],
    configDefaults: { exclude: [], include: [] },
    loadEnv(mode, folder, prefixes = "VITE_") {
      const starts = [prefixes].flat();
      const fits = (name) => typeof name === "string" && starts.some((start) => name.startsWith(start));
      const known = JSON.parse(ask("dotenv", mode, node.path.resolve(folder), ...starts));
      const fitting = (all) => Object.fromEntries(Object.entries(all).filter(([name]) => fits(name)));
      // With no prefix, the build would otherwise depend on every variable of this machine.
      return starts.includes("") ? variables(known, (name) => node.process.env[name], () => ({ ...node.process.env })) : { ...known, ...fitting(node.changed) };
    },
  };
  return Object.assign(completed(own, standIn), { __esModule: false });
}

/** What a call of a plugin gives. It may be spread, as some plugins are lists. */
class PluginCall {
  constructor(from, options) { Object.assign(this, { package: from, options }); }
  *[Symbol.iterator]() { yield this; }
}

/** The `replace` of createNode, for a configuration. `called` gets the name of each package whose stand-in is used. */
function withoutVite(getNode, ask, called = new Set()) {
  const standIn = (name) => inert((options) => (called.add(name), new PluginCall(name, options)));
  const replace = (name, load, own) => {
    if (own && /^(vite|vitest\/config|vite-plus|rolldown-vite)$/.test(name)) {
      return viteModule(getNode(), ask, inert((options, path) => standIn(path)(options), "vite"));
    }
    return own && (PLUGIN_NAME.test(name) || TOOL_NAME.test(name)) ? standIn(name) : load();
  };
  return Object.assign(replace, { standIn });
}

async function flatten(plugins) {
  const list = (await Promise.all([plugins].flat(Infinity))).filter(Boolean);
  return list.some(Array.isArray) ? flatten(list) : list;
}

/** The configuration, with what its plugins' `config` hooks add. Its plugins are those that apply, without the hooks that have run. */
async function loadViteConfig(node, file, mode, watching) {
  const given = await defaultOf(node.require(file));
  const environment = { mode, command: watching ? "serve" : "build", isSsrBuild: false, isPreview: false };
  let config = (typeof given === "function" ? await given(environment) : given) ?? {};
  const applies = ({ apply }) => (typeof apply === "function" ? apply(config, environment) : !apply || apply === environment.command);
  const rank = ({ enforce }) => ({ pre: -1, post: 1 })[enforce] ?? 0;
  const all = await flatten(config.plugins);
  const plugins = all.filter(applies).sort((a, b) => rank(a) - rank(b));
  for (const [i, plugin] of plugins.entries()) {
    const hook = plugin.package ? undefined : (plugin.config?.handler ?? plugin.config);
    if (typeof hook !== "function") continue;
    try {
      config = mergeConfig(config, await hook(config, environment));
      plugins[i] = { ...plugin, config: undefined };
    } catch {
      // It may need more of Vite than there is here. The error then names the hook.
    }
  }
  return { ...config, plugins, idle: all.filter((plugin) => !applies(plugin)) };
}
