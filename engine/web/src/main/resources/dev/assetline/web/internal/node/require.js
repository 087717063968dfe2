/**
 * A set of modules that load each other as in Node.js. The build finds and reads their files, and
 * turns ES modules and TypeScript into CommonJS.
 *
 * `replace(name, load, own)` may give something else for a package. `own` says whether a file of the
 * project imports it. `lacks(name)` hears of each call to a part of Node.js that is not here.
 */
function createNode(cwd, ask, replace = (name, load) => load(), lacks = () => {}) {
  const loaded = new Map();
  const { modules, absent, changed } = builtins(cwd, ask, createRequire, lacks);
  const { process } = modules;
  const path = pathModule(() => cwd);

  function resolve(name, folder) {
    const file = ask("resolve", fileOfUrl(name), folder);
    if (file === null) throw Object.assign(new Error(`Cannot find module '${name}'`), { code: "MODULE_NOT_FOUND", missing: name });
    return file;
  }

  function load(file) {
    if (loaded.has(file)) return loaded.get(file).exports;
    const module = { exports: {}, filename: file, id: file };
    const folder = path.dirname(file);
    const code = ask("code", file);
    if (code.startsWith("\0")) throw Object.assign(new SyntaxError(), JSON.parse(code.slice(1)));
    if (!file.includes("/node_modules/") && /__dirname|__filename|__meta|require\.resolve|module\.(filename|id)/.test(code)) ask("here");
    loaded.set(file, module);
    try {
      const meta = { url: urlOfFile(file).href, dirname: folder, filename: file };
      // The inner function lets a module declare such names again.
      const body = file.endsWith(".json") ? `module.exports=${code}` : code;
      const start = (0, eval)(`(function(module,exports,require,__filename,__dirname,__meta,process,Buffer,global){return function(){${body}\n}})\n//# sourceURL=${meta.url}`);
      start(module, module.exports, createRequire(folder), file, folder, meta, process, NodeBuffer, globalThis).call(module.exports);
    } catch (error) {
      loaded.delete(file);
      throw error;
    }
    return module.exports;
  }

  function createRequire(folder) {
    function require(name) {
      const plain = name.replace(/^node:/, "");
      if (Object.hasOwn(modules, plain)) return modules[plain];
      if (plain !== name) return absent(plain);
      const usual = () => load(resolve(name, folder));
      return /^([./]|file:)/.test(name) ? usual() : replace(name, usual, !folder.includes("/node_modules/"));
    }
    return Object.assign(require, { resolve: (name, options) => resolve(name, options?.paths?.[0] ?? folder), cache: {}, extensions: {} });
  }

  /** An error's message, with the place in the project's files from which it was thrown. */
  function describe(error) {
    const frames = [...String(error?.stack).matchAll(/(file:\/\/\S+?):(\d+):(\d+)/g)];
    const frame = frames.find(([, url]) => !url.includes("/node_modules/"));
    const place = error?.line && error.file ? error : frame ? JSON.parse(ask("place", fileOfUrl(frame[1]), frame[2], frame[3])) : {};
    return { message: String(error?.message ?? error).split("\n")[0], file: place.file, line: place.line, column: place.column };
  }

  return { path, process, changed, describe, fs: modules.fs, require: (name, folder = cwd) => createRequire(folder)(name) };
}

Error.stackTraceLimit = 100;

const defaultOf = (module) => (module?.__esModule && "default" in module ? module.default : module);
