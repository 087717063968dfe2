// What every driver gets: a way to ask the build, and the few globals that bare V8 lacks.
"use strict";

/** Asks the build a question. The answer is a text, or null. */
const ask = (...words) => __ask(JSON.stringify(words));

let outcome;
function __start(request) {
  outcome = { error: "The compiler waits for something that never happens." };
  run(JSON.parse(request)).then(
    (result) => (outcome = result),
    (error) => (outcome = { error: String(error?.message ?? error) }),
  );
}
const __finish = () => JSON.stringify(outcome);
globalThis.__finish = __finish;

globalThis.console = new Proxy({}, { get: () => () => {} });
globalThis.performance = { now: () => Date.now() };
globalThis.queueMicrotask = (task) => void Promise.resolve().then(task);
globalThis.setTimeout = queueMicrotask;
globalThis.clearTimeout = () => {};
globalThis.structuredClone = function clone(value) {
  if (value instanceof Map) return new Map(clone([...value]));
  if (value instanceof Set) return new Set(clone([...value]));
  if (Array.isArray(value)) return value.map(clone);
  if (value === null || typeof value !== "object") return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, clone(member)]));
};

const assetUrl = (path) => "asset:/" + path.split("/").map(encodeURIComponent).join("/");

/**
 * The JSON of a source map. Each mapping is [line, column, path, source line, source column], in the
 * order of the output and counted from 0. textOf gives a source's text.
 */
function sourceMap(mappings, textOf) {
  const digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  const paths = new Map();
  const last = [0, 0, 0, 0];
  let text = "";
  let line = 0;
  for (const [row, column, path, ...origin] of mappings) {
    if (!paths.has(path)) paths.set(path, paths.size);
    if (row > line) last[0] = 0;
    text += row > line ? ";".repeat(row - line) : text && ",";
    line = row;
    [column, paths.get(path), ...origin].forEach((value, field) => {
      let rest = value < last[field] ? (last[field] - value) * 2 + 1 : (value - last[field]) * 2;
      last[field] = value;
      for (; rest > 31; rest >>= 5) text += digits[(rest & 31) | 32];
      text += digits[rest];
    });
  }
  const sources = [...paths.keys()];
  return JSON.stringify({
    version: 3,
    sources: sources.map(assetUrl),
    names: [],
    mappings: text,
    sourcesContent: sources.map((path) => textOf(path) ?? null),
  });
}
