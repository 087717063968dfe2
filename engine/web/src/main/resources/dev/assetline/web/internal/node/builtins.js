// As much of Node's own modules as configurations and build plugins need. Nothing here writes a
// file or opens a connection.

const BASE64 = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

globalThis.btoa = (bytes) =>
  bytes.replace(/[^]{1,3}/g, (three) => {
    const bits = (three.charCodeAt(0) << 16) | (three.charCodeAt(1) << 8) | three.charCodeAt(2);
    return [18, 12, 6, 0].map((shift, i) => (i > three.length ? "=" : BASE64[(bits >> shift) & 63])).join("");
  });
globalThis.atob = (text) =>
  text.replace(/[=\s]/g, "").replace(/.{1,4}/g, (four) => {
    const bits = [...four.padEnd(4, "A")].reduce((sum, digit) => (sum << 6) | BASE64.indexOf(digit), 0);
    return String.fromCharCode(bits >> 16, (bits >> 8) & 255, bits & 255).slice(0, four.length - 1);
  });

class NodeBuffer extends Uint8Array {
  static from(data, encoding) {
    if (typeof data !== "string") return new NodeBuffer(data);
    const bytes = encoding === "base64" ? atob(data) : /latin1|binary/.test(encoding) ? data : unescape(encodeURIComponent(data));
    return new NodeBuffer([...bytes].map((byte) => byte.charCodeAt(0)));
  }
  static alloc = (size) => new NodeBuffer(size);
  static isBuffer = (value) => value instanceof NodeBuffer;
  static byteLength = (text) => NodeBuffer.from(text).length;
  toString(encoding) {
    if (encoding === "hex") return Array.from(this, (byte) => byte.toString(16).padStart(2, "0")).join("");
    const bytes = Array.from(this, (byte) => String.fromCharCode(byte)).join("");
    return encoding === "base64" ? btoa(bytes) : /latin1|binary/.test(encoding) ? bytes : decodeURIComponent(escape(bytes));
  }
}
globalThis.TextEncoder = class { encode = (text) => NodeBuffer.from(text); };
globalThis.TextDecoder = class { decode = (bytes) => NodeBuffer.from(bytes).toString(); };

/** `cwd` gives the working directory. */
function pathModule(cwd) {
  const path = {
    sep: "/",
    delimiter: ":",
    isAbsolute: (file) => file.startsWith("/"),
    normalize(file) {
      const names = [];
      for (const name of file.split("/")) {
        if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
        else if (name && name !== "." && !(name === ".." && file.startsWith("/"))) names.push(name);
      }
      return (file.startsWith("/") ? "/" : "") + names.join("/") + (names.length > 0 && file.endsWith("/") ? "/" : "") || ".";
    },
    join: (...parts) => path.normalize(parts.filter(Boolean).join("/")),
    resolve: (...parts) => path.normalize(parts.reduce((base, part) => (part.startsWith("/") ? part : base + "/" + part), parts.some(path.isAbsolute) ? "" : cwd()) + "/."),
    dirname: (file) => file.replace(/\/*[^/]*\/*$/, "") || (file.startsWith("/") ? "/" : "."),
    basename(file, ending) {
      const name = /([^/]*)\/*$/.exec(file)[1];
      return ending && name.endsWith(ending) ? name.slice(0, -ending.length) : name;
    },
    extname: (file) => /.(\.[^.]*)$/.exec(path.basename(file))?.[1] ?? "",
    relative(from, to) {
      const [up, down] = [from, to].map((file) => path.resolve(file).split("/").filter(Boolean));
      while (up.length > 0 && up[0] === down[0]) up.shift(), down.shift();
      return [...up.fill(".."), ...down].join("/");
    },
    parse: (file) => ({
      root: file.startsWith("/") ? "/" : "", dir: file.includes("/") ? path.dirname(file) : "",
      base: path.basename(file), ext: path.extname(file), name: path.basename(file, path.extname(file)),
    }),
    format: ({ dir, base, name = "", ext = "" }) => path.join(dir, base ?? name + ext),
  };
  return Object.assign(path, { posix: path, win32: path });
}

globalThis.URL = class {
  constructor(link, base) {
    const parse = (text) => /^([a-z][\w+.-]*:)?(?:\/\/([^/?#]*))?([^?#]*)(\?[^#]*)?(#.*)?$/is.exec(String(text));
    const [own, start] = [parse(link), parse(base ?? "")];
    if (!own[1] && !start[1]) throw new TypeError(`Invalid URL: ${link}`);
    const relative = !own[1] && own[2] === undefined;
    let file = relative && !own[3].startsWith("/") ? (own[3] ? start[3].replace(/[^/]*$/, "") + own[3] : start[3]) : own[3];
    this.protocol = own[1] ?? start[1];
    this.host = relative ? start[2] : own[2];
    if (this.host !== undefined) file = pathModule(() => "/").normalize("/" + file.replace(/(^|\/)\.\.?$/, "$&/"));
    [this.hostname, this.port = ""] = (this.host ?? "").split(/:(?=\d+$)/);
    Object.assign(this, { pathname: file.replaceAll(" ", "%20"), search: own[4] ?? "", hash: own[5] ?? "" });
  }
  get origin() { return `${this.protocol}${this.host === undefined ? "" : "//" + this.host}`; }
  get href() { return this.origin + this.pathname + this.search + this.hash; }
  toString() { return this.href; }
  toJSON() { return this.href; }
};

const fileOfUrl = (url) => (String(url).startsWith("file:") ? decodeURIComponent(new URL(url).pathname) : String(url));
const urlOfFile = (file) => new URL("file://" + encodeURI(file).replace(/[?#]/g, encodeURIComponent));

/** Takes any call and has any member, in the place of a module. `onCall` gets the first argument, and the member's path. */
function inert(onCall = () => inert(), path = "") {
  const self = new Proxy(function () {}, {
    get: (_, key) =>
      key === Symbol.toPrimitive ? () => (onCall(undefined, path), "") : key === "prototype" ? _.prototype : key === "isStandIn" ? true
        : typeof key === "symbol" || ["then", "__esModule", "toJSON"].includes(key) ? undefined : inert(onCall, key === "default" ? path : path + "." + key),
    // A module's named imports are looked up along this chain.
    getPrototypeOf: () => Object.create(new Proxy({}, { get: (_, key) => self[key] })),
    apply: (_, __, [first]) => onCall(first, path),
    construct: (_, [first]) => onCall(first, path),
  });
  return self;
}

/** Gives an object a stand-in for each member that it lacks. */
const completed = (object, standIn) => Object.setPrototypeOf(object, new Proxy({}, { get: (plain, key) => (key in plain ? plain[key] : key === "isStandIn" ? undefined : standIn[key]) }));

function processModule(path, ask) {
  const run = (command, options = {}) => {
    const [status, output, errors] = JSON.parse(ask("run", path.resolve(fileOfUrl(options.cwd ?? ".")), ...command));
    const as = (text) => (options.encoding && options.encoding !== "buffer" ? text : NodeBuffer.from(text));
    return { status: Number(status), stdout: as(output), stderr: as(errors) };
  };
  const checked = (result) => {
    if (result.status !== 0) throw Object.assign(new Error(`A command has failed: ${String(result.stderr).trim()}`), result);
    return result.stdout;
  };
  const spawnSync = (program, given, options) => {
    const words = [program, ...(Array.isArray(given) ? given : [])];
    options = Array.isArray(given) ? options : given;
    return run(options?.shell ? ["", words.join(" ")] : words, options);
  };
  return { spawnSync, execFileSync: (...given) => checked(spawnSync(...given)), execSync: (line, options) => checked(run(["", line], options)) };
}

/** An object of what a script has set, and else of what `read` gives. Only listing it depends on all variables. */
function variables(set, read, readAll) {
  const get = (_, name) => (name in set || typeof name !== "string" ? set[name] : (read(name) ?? undefined));
  return new Proxy({}, {
    get,
    has: (_, name) => get(_, name) !== undefined,
    set: (_, name, value) => ((set[name] = String(value)), true),
    deleteProperty: (_, name) => ((set[name] = undefined), true),
    ownKeys: () => Object.entries({ ...readAll(), ...set }).filter(([, value]) => value !== undefined).map(([name]) => name),
    getOwnPropertyDescriptor: (_, name) =>
      name in Object.prototype || get(_, name) === undefined ? undefined : { value: get(_, name), enumerable: true, configurable: true, writable: true },
  });
}

function fsModule(path, ask, absent) {
  const place = (file) => path.resolve(fileOfUrl(file));
  const found = (answer, file) => {
    if (answer === null) throw Object.assign(new Error(`ENOENT: no such file or directory, '${file}'`), { code: "ENOENT" });
    return answer;
  };
  const stats = (kind, name) => ({
    ...Object.fromEntries(["mtimeMs", "mtime", "birthtime", "size"].map((fact) => [fact, absent("fs.Stats." + fact)])),
    name, isFile: () => kind === "file", isDirectory: () => kind === "folder", isSymbolicLink: () => false,
  });
  const calls = {
    readFile(file, options) {
      const encoding = options?.encoding ?? options;
      if (/utf-?8/i.test(encoding)) return found(ask("text", place(file)), file);
      const bytes = NodeBuffer.from(found(ask("bytes", place(file)), file), "base64");
      return typeof encoding === "string" ? bytes.toString(encoding) : bytes;
    },
    stat: (file, options) => (options?.throwIfNoEntry === false && !fs.existsSync(file) ? undefined : stats(found(ask("kind", place(file)), file))),
    lstat: (file, options) => calls.stat(file, options),
    access: (file) => void calls.stat(file),
    realpath: (file) => (calls.stat(file), place(file)),
    readdir(folder, options) {
      if (options?.recursive) return absent("fs.readdir.recursive")();
      return JSON.parse(found(ask("list", place(folder)), folder)).map((name) =>
        options?.withFileTypes ? { ...stats(ask("kind", place(folder) + "/" + name), name), parentPath: place(folder), path: place(folder) } : name);
    },
  };
  const fs = { existsSync: (file) => ask("kind", place(file)) !== null, promises: completed({}, absent("fs.promises")), constants: {} };
  for (const [name, call] of Object.entries(calls)) {
    fs[name + "Sync"] = Object.assign(call, { native: call });
    fs.promises[name] = async (...given) => call(...given);
    fs[name] = (...given) => void fs.promises[name](...given.slice(0, -1)).then((value) => given.at(-1)(null, value), given.at(-1));
  }
  return fs;
}

/** By their names. `ask` reaches the build, which records each question. `lacks` hears of each call that does nothing. */
function builtins(cwd, ask, createRequire, lacks) {
  const absent = (name) => inert((_, path) => (lacks(path), inert()), name);
  const here = () => (ask("here"), cwd);
  const path = pathModule(here);
  const fs = fsModule(pathModule(() => cwd), ask, absent);
  const changed = {};
  const env = variables(changed, (name) => ask("env", name), () => JSON.parse(ask("variables")));
  const stream = { write() {}, isTTY: false };
  const process = {
    env, cwd: here, chdir: absent("process.chdir"), exit: absent("process.exit"), platform: "linux", arch: "x64", pid: 1, argv: [], execArgv: [], version: "v22.12.0", versions: { node: "22.12.0" },
    stdout: stream, stderr: stream, on() {}, once() {}, emitWarning() {}, hrtime: Object.assign(() => [0, 0], { bigint: () => 0n }),
    nextTick: (task, ...given) => queueMicrotask(() => task(...given)),
  };
  function Emitter() {}
  for (const name of ["on", "once", "off", "emit", "removeListener", "setMaxListeners"]) Emitter.prototype[name] = function () { return this; };
  const createHash = (algorithm, text = "") => ({
    update(more) { return (text += more), this; },
    digest: (encoding) => (encoding ? (bytes) => bytes.toString(encoding) : (bytes) => bytes)(NodeBuffer.from(ask("hash", algorithm, text), "base64")),
  });
  const modules = {
    path, fs, process, "path/posix": path, "fs/promises": fs.promises,
    buffer: { Buffer: NodeBuffer },
    url: { URL, fileURLToPath: fileOfUrl, pathToFileURL: (file) => urlOfFile(path.resolve(file)), parse: (link) => ({ ...new URL(link, "file:///"), protocol: /^\w+:/.exec(link)?.[0] }) },
    os: { EOL: "\n", platform: () => "linux", type: () => "Linux", release: () => "", cpus: () => [{}], homedir: () => env.HOME ?? "/", tmpdir: () => "/" },
    util: {
      deprecate: (call) => call, inspect: Object.assign((value) => String(value), { custom: Symbol() }), format: (...parts) => parts.join(" "),
      inherits: (type, parent) => Object.setPrototypeOf(type.prototype, parent.prototype),
      promisify: (call) => (...given) => new Promise((done, fail) => call(...given, (error, value) => (error ? fail(error) : done(value)))),
      TextEncoder, TextDecoder,
    },
    events: Object.assign(Emitter, { EventEmitter: Emitter }),
    stream: Object.fromEntries(["Stream", "Readable", "Writable", "Transform", "PassThrough"].map((name) => [name, Emitter])),
    child_process: processModule(pathModule(() => cwd), ask),
    tty: { isatty: () => false },
    crypto: { createHash },
    module: { createRequire: (file) => createRequire(path.dirname(fileOfUrl(file))), builtinModules: [] },
  };
  for (const name of ["path", "fs", "url", "os", "crypto", "child_process"]) completed(modules[name], absent(name));
  for (const name of "assert dns http http2 https net perf_hooks querystring readline string_decoder tls v8 vm worker_threads zlib".split(" ")) {
    modules[name] = absent(name);
  }
  return { modules, absent, changed };
}
