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

function viteModule(node, ask) {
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
      // With no prefix, the build would otherwise depend on every variable of this machine.
      return new Proxy(known, { get: (_, name) => known[name] ?? (fits(name) ? node.process.env[name] : undefined) });
    },
  };
  const rest = new Proxy({}, { get: (_, key) => (typeof key === "string" && key !== "then" ? inert() : undefined) });
  return Object.assign(Object.create(rest), own, { __esModule: false });
}

/** The `replace` of createNode, for a configuration. `isSpared` names more packages that need not load. */
function withoutVite(getNode, ask, isSpared = () => false) {
  return (name, load, own) => {
    if (own && /^(vite|vitest\/config|vite-plus|rolldown-vite)$/.test(name)) return viteModule(getNode(), ask);
    const standIn = () => inert((options) => ({ package: name, options }));
    return own && (PLUGIN_NAME.test(name) || TOOL_NAME.test(name) || isSpared(name)) ? standIn() : load();
  };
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
  const plugins = (await flatten(config.plugins)).filter(applies).sort((a, b) => rank(a) - rank(b));
  for (const [i, plugin] of plugins.entries()) {
    const hook = plugin.package ? undefined : (plugin.config?.handler ?? plugin.config);
    if (typeof hook !== "function") continue;
    try {
      config = mergeConfig(config, await hook(config, environment));
      plugins[i] = { ...plugin, config: undefined };
    } catch {
      // It may need more of Vite than there is here. A warning then names the hook.
    }
  }
  return { ...config, plugins };
}
