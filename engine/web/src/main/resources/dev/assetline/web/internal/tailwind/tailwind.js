// Tailwind passes a "base" on to us unchanged. Here it is the path of the file that has the link.

/** For each stylesheet: its compiler, what that has read, and what it has built so far. */
const kept = new Map();

const UTILITIES = 16;
const VARIABLES = 64;

let cwd;

async function create(path, text, texts, source = ask) {
  const answers = [];
  const remember = (...question) => {
    answers.push([question, source(...question)]);
    return answers.at(-1)[1];
  };
  const node = createNode(cwd, remember);
  const compiler = await exports.compile(text, {
    base: path,
    from: path,
    async loadStylesheet(url, base) {
      const found = remember("find", url, base);
      if (found === null) throw new Error(`Cannot find "${url}". ${ask("missing", url)}`);
      texts.set(found, remember("read", found));
      return { path: found, base: found, content: texts.get(found) };
    },
    async loadModule(url, base) {
      const name = remember("module", url, base);
      try {
        // What a configuration names is relative to the configuration.
        const own = url.startsWith(".") ? base.slice(0, base.lastIndexOf("/") + 1) + url : base;
        const module = node.require(name);
        return { path: url, base: own, module: module.default ?? module };
      } catch (error) {
        if (error.missing === name) throw new Error(`Cannot find "${url}". ${ask("missing", url)}`);
        const { message, file, line } = node.describe(error);
        throw new Error(`"${url}" fails as it loads: ${message}${file ? ` (${node.path.relative(cwd, file)}:${line})` : ""}`);
      }
    },
  });
  return { compiler, text, texts, answers, candidates: [], css: "" };
}

/** Asking again also tells the build that this run depends on the same files. */
const isCurrent = (state, text) =>
  state?.text === text && state.answers.every(([question, answer]) => ask(...question) === answer);

/** A compiler never forgets a class, so it is of no use once a class that it knows is gone. */
function knowsTooMuch(state, candidates) {
  const now = new Set(candidates);
  const gone = state.candidates.filter((name) => !now.has(name));
  const plain = gone.length > 0 ? state.css.replace(/\\3(\d) /g, "$1").replaceAll("\\", "") : "";
  return gone.some((name) => plain.includes(name.startsWith("--") ? name : "." + name));
}

/** Version 4.0 calls its sources "globs". */
function candidatesFor({ root, globs, sources = globs, features }) {
  if (!(features & UTILITIES)) return [];
  const all = root && root !== "none" ? [root, ...sources] : sources;
  return ask("candidates", JSON.stringify({ automatic: root === null, sources: all })).split(" ");
}

function mapOf({ compiler, texts }) {
  const mappings = (compiler.buildSourceMap?.().mappings ?? [])
    .filter((mapping) => mapping.originalPosition)
    // Thousands of utilities lead to the one line that asks for them.
    .filter(({ originalPosition: at }, index, all) => {
      const before = all[index - 1]?.originalPosition;
      return at.line !== before?.line || !at.source.url.startsWith("node_modules/tailwindcss/");
    })
    .map(({ generatedPosition: at, originalPosition: from }) => [at.line - 1, at.column, from.source.url, from.line - 1, from.column]);
  return sourceMap(mappings, (path) => texts.get(path));
}

/** Most of Tailwind's messages have no place, but quote the word that is wrong. */
function placed(message, path, texts) {
  const own = /^(.+?):(\d+):(\d+): ([^]*)/.exec(message);
  if (own && texts.has(own[1])) return { message: own[4], file: own[1], line: +own[2], column: +own[3] };
  for (const [, word] of message.matchAll(/[`"']([^`"'\n]+)[`"']/g)) {
    for (const [file, text] of texts) {
      const at = file.startsWith("node_modules/") ? -1 : text.indexOf(word);
      if (at >= 0) {
        const lines = text.slice(0, at).split("\n");
        return { message, file, line: lines.length, column: lines.at(-1).length + 1 };
      }
    }
  }
  return { message, file: path, line: 1, column: 1 };
}

/**
 * Someone who tries classes out removes the newest ones first. So between two saves, this sets up
 * a spare compiler that knows all the others.
 */
async function prepare(state, path) {
  if (!state || state.spare) return {};
  const answers = new Map(state.answers.map(([question, answer]) => [JSON.stringify(question), answer]));
  const spare = await create(path, state.text, new Map(state.texts), (...question) => answers.get(JSON.stringify(question)));
  spare.candidates = state.settled;
  spare.css = spare.compiler.build(spare.candidates);
  state.spare = spare;
  return {};
}

async function run({ path, text, maps, idle, cwd: folder }) {
  if (idle) return prepare(kept.get(path), path);
  cwd = folder;
  let state = kept.get(path);
  const texts = new Map([[path, text]]);
  kept.delete(path);
  try {
    if (!isCurrent(state, text)) state = await create(path, text, texts);
    const candidates = candidatesFor(state.compiler);
    const earlier = new Set(state.candidates);
    if (knowsTooMuch(state, candidates)) {
      state = state.spare && !knowsTooMuch(state.spare, candidates) ? state.spare : await create(path, text, texts);
    }
    state.settled = candidates.filter((name) => earlier.has(name));
    state.css = state.compiler.build(candidates);
    state.candidates = candidates;
    kept.set(path, state);
    return { css: state.css, map: maps || state.css.includes("url(") ? mapOf(state) : undefined };
  } catch (error) {
    return { errors: [placed(String(error?.message ?? error), path, texts)] };
  }
}
