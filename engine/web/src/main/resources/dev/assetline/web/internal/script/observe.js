// Node.js loads this first in each process of a script. It notes the files, variables and commands
// that the process uses, one on each line of a log. It is written for old versions of Node.js too.
const fs = require("fs");
const path = require("path");
const url = require("url");
const processes = require("child_process");
const { ASSETLINE_LOG: log, npm_lifecycle_event: script } = process.env;
const { statSync, writeSync } = fs;
const { resolve } = path;
const noted = new Set();
let logFile;

function note(kind, subject, fact = "") {
  const line = JSON.stringify([kind, subject, String(fact)]) + "\n";
  if (noted.has(line)) return;
  noted.add(line);
  writeSync(logFile, line);
}

/** Null for a descriptor, and for a package's file, which the lock file stands for. */
function place(given) {
  const name = typeof given === "string" ? given : given instanceof URL ? url.fileURLToPath(given) : Buffer.isBuffer(given) ? String(given) : null;
  return name === null || name.includes("node_modules") || name.includes("\0") ? null : resolve(name);
}

/** Whether the project's code has called, and no package. Tools compile a configuration into these folders. */
function isOwnCall() {
  const { prepareStackTrace, stackTraceLimit } = Error;
  Object.assign(Error, { prepareStackTrace: (_, frames) => frames, stackTraceLimit: 4 });
  const frames = new Error().stack;
  Object.assign(Error, { prepareStackTrace, stackTraceLimit });
  const caller = frames.map((frame) => frame.getFileName() || "").find((file) => file !== __filename) || "";
  return /^(file:|\/|\w:)/.test(caller) && !/node_modules[\\/](?!\.vite-temp|\.cache)/.test(caller);
}

/** Keeps the members of the original, such as "native" and the form for promisify. */
function wrap(owner, name, apply) {
  if (typeof owner[name] === "function") owner[name] = new Proxy(owner[name], { apply });
}

function wrapFiles(names, apply) {
  for (const name of names.split(" ")) {
    wrap(fs, name, apply);
    wrap(fs, name + "Sync", apply);
    wrap(fs.promises, name, apply);
  }
}

const reading = (kind) => (real, self, given) => {
  const file = place(given[0]);
  const writes = /[wa]/.test(typeof given[1] === "string" && real.name.startsWith("open") ? given[1] : "");
  if (file && !writes) note(kind, file);
  return real.apply(self, given);
};

/** The time of each write tells it from a user's later one. */
const writing = (target) => (real, self, given) => {
  const [source, file] = [target > 0 && place(given[0]), place(given[target])];
  if (source) note("read", source);
  if (!file) return real.apply(self, given);
  const done = () => {
    try {
      note("wrote", file, Math.floor(statSync(file).mtimeMs));
    } catch (gone) {
      note("wrote", file);
    }
  };
  const callback = given[given.length - 1];
  if (typeof callback === "function") return real.apply(self, [...given.slice(0, -1), (...result) => (done(), callback(...result))]);
  const result = real.apply(self, given);
  return result instanceof Promise ? result.then((value) => (done(), value)) : (done(), result);
};

/** A bundler may read natively what a configuration has only named. */
function naming(real, self, given) {
  const result = real.apply(self, given);
  if (given.some((part) => String(part).includes("..")) && !result.includes("node_modules") && isOwnCall()) note("named", resolve(result));
  return result;
}

// What a package manager reads is known, and it would look at all of a workspace.
if (log && script && !/[\\/](npm|npx|pnpm|yarn)(-cli|-[\d.]+)?(\.[cm]?js)?$/.test(process.argv[1] || "")) {
  logFile = fs.openSync(log, "a");
  wrapFiles("readFile open createReadStream", reading("read"));
  wrapFiles("stat lstat access exists", reading("probed"));
  wrapFiles("readdir opendir", reading("listed"));
  wrapFiles("writeFile appendFile unlink", writing(0));
  wrapFiles("copyFile rename", writing(1));
  wrap(path, "resolve", naming);
  wrap(path, "join", naming);
  for (const name of "spawn spawnSync exec execSync execFile execFileSync".split(" ")) {
    wrap(processes, name, (real, self, given) => (/(^|[\s/\\(`;&|])git(\.exe)?(\s|$)/.test([given[0]].concat(Array.isArray(given[1]) ? given[1] : []).join(" ")) && note("git", ""), real.apply(self, given)));
  }
  // Looking at the caller is slow, and packages read some variables in their inner loops.
  const looks = new Map();
  process.env = new Proxy(process.env, {
    get(env, name) {
      const count = looks.get(name) || 0;
      if (typeof name === "string" && count < 50) {
        looks.set(name, count + 1);
        note(isOwnCall() ? "variable" : "package's variable", name);
      }
      return env[name];
    },
    has: (env, name) => (note("package's variable", String(name)), name in env),
    set: (env, name, value) => ((env[name] = value), true),
  });
  require("module").syncBuiltinESMExports();
}
if (process.env.ASSETLINE_RUNNERS) require(process.env.ASSETLINE_RUNNERS);
