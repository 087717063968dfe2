// Replaces modules in the registries that a watch's bundles keep, and reloads a page that cannot be
// sure of equalling a fresh one. `take` gets each state of the site.
function (server, page) {
  "use strict";
  const registries = (globalThis[Symbol.for("assetline")] ??= []);
  const workers = new BroadcastChannel("assetline workers " + server);
  let state;
  let queue = Promise.resolve();
  let mayEvaluate = !page.nonce;
  let mustReload = false;
  let loadedAt = document.readyState === "complete" ? endOfLoading() : undefined;
  let renderingUntil = 0;

  /** Frameworks render an update in a later task. */
  const RENDERING_MILLIS = 250;

  /** Thrown where only a new page can show the change. */
  const DEAD_END = {};

  function enqueue(task) {
    const result = queue.then(task);
    queue = result.catch((error) => (error === DEAD_END ? (mustReload = true) : report(error))).then(reloadIfDue);
    return result;
  }

  /** For an error that leaves the page as it was. */
  function report(error) {
    const until = renderingUntil;
    renderingUntil = 0;
    reportError(error);
    renderingUntil = until;
  }

  const own = () => registries.filter((registry) => registry.server.startsWith(server + "/"));
  const emit = (event, payload) => own().forEach((registry) => registry.emit(event, payload, report));

  function endOfLoading() {
    return performance.timeOrigin + (performance.getEntriesByType("navigation")[0]?.loadEventStart || performance.now());
  }

  /** Whether a script has not run to its end, so that no update can make up for the rest. */
  function isStuck() {
    const all = own();
    const hasRun = (entry) => all.some((registry) => registry.ended.has(entry));
    return all.some((registry) => registry.failed || registry.running > 0) || state.scripts.entries.some((entry) => !hasRun(entry) && page.hasFetchedScript(entry));
  }

  function isUnsure() {
    if (loadedAt === undefined) return false;
    const { edited, linked } = state.scripts;
    const mixed = linked[1] >= performance.timeOrigin && linked[0] <= loadedAt;
    return mixed || (edited >= performance.timeOrigin && isStuck());
  }

  function reloadIfDue() {
    // Only the dev server can wait for the change to be written. A few times only, in case a server stays behind.
    const key = "assetline reloads " + server;
    if (!mustReload || !(state.written || location.origin === server) || state.errors.length > 0) return;
    mustReload = false;
    const [serial, count] = JSON.parse(sessionStorage.getItem(key) ?? "[]");
    if (serial === state.serial && count >= 3) return;
    sessionStorage.setItem(key, JSON.stringify([state.serial, serial === state.serial ? count + 1 : 1]));
    page.reload();
  }

  /** A module's latest version and code: from the event if it came with that, or else fetched. */
  async function load(registry, id) {
    const query = `?root=${encodeURIComponent(registry.root)}`;
    const url = `${server}/__assetline/module/${id}${query}&strict=${registry.strict}&v=${state.modules[id] ?? ""}`;
    if (mayEvaluate && state.code[id]) {
      const comments = `\n//# sourceURL=${url}\n//# sourceMappingURL=${server}/__assetline/map/${id}${query}`;
      try {
        return [state.modules[id], (0, eval)((registry.strict ? '"use strict";' : "") + state.code[id] + comments)];
      } catch {
        mayEvaluate = false; // A Content Security Policy forbids it.
      }
    }
    const script = await page.runScript(url);
    if (!script.module) throw DEAD_END;
    return script.module;
  }

  /** Gives the registry the latest code of these modules, and of what they import and it lacks. */
  async function define(registry, ids) {
    const fresh = new Map();
    const seen = new Set();
    async function complete(id, wanted) {
      if (seen.has(id)) return;
      seen.add(id);
      if (wanted || ids.includes(id) || !registry.definitions.has(id)) fresh.set(id, await load(registry, id));
      else if (registry.modules.get(id)?.started) return;
      const { imports } = fresh.get(id)?.[1][0] ?? registry.definitions.get(id);
      for (const [next, key, names] of imports) {
        const has = (name) => Object.hasOwn(registry.provided.get(key), name);
        if (registry.partial.has(key) && !names?.every(has)) throw DEAD_END; // A part that it has not loaded.
        if (registry.provided.has(key)) continue;
        if (next === null) throw DEAD_END; // A library that this page has not loaded.
        await complete(next, false);
      }
    }
    for (const id of ids) await complete(id, true);
    for (const [id, [version, code]] of fresh) registry.replace(id, version, code);
  }

  const importersOf = (registry, id) =>
    [...registry.modules.values()].filter((module) => module.started && module.imports(id));

  /** The modules that must run again, up to those that accept the change. */
  function plan(registry, edited, invalidated) {
    const stale = new Set();
    const roots = new Set();
    const callbacks = new Map();
    function accepted(owner, id) {
      const own = owner.accepted.filter(({ ids }) => ids.includes(id));
      own.forEach((callback) => callbacks.set(callback, owner));
      if (own.length > 0) roots.add(id);
      return own.length > 0;
    }
    function rise(id) {
      if (registry.entries.has(id)) throw DEAD_END;
      for (const importer of importersOf(registry, id)) {
        if (importer.id !== id && !accepted(importer, id)) mark(importer.id);
      }
    }
    /** With acceptExports, only for as long as its importers take nothing else from it. */
    function acceptsItself({ id, acceptedExports: names, exports }) {
      const within = (taken) => (taken ?? Object.keys(exports)).every((name) => names.includes(name));
      const takesMore = ({ definition: { imports } }) =>
        !imports.some(([target]) => target === id) ? !within() : imports.some(([target, , taken]) => target === id && !within(taken));
      return !names || !importersOf(registry, id).some(takesMore);
    }
    function mark(id) {
      const module = registry.modules.get(id);
      if (stale.has(id) || !module?.started) return;
      stale.add(id);
      if (!accepted(module, id) || !acceptsItself(module)) rise(id);
    }
    edited.forEach(mark);
    invalidated.forEach(rise);
    return { stale, roots, callbacks };
  }

  async function dispose(module) {
    for (const callback of module.disposers.splice(0)) await attempt(() => callback(module.data));
  }

  async function attempt(action) {
    try {
      await action();
    } catch (error) {
      reportError(error);
    }
  }

  const payload = (callbacks) => ({
    type: "update",
    updates: [...callbacks].flatMap(([{ ids }, owner]) => ids.map((id) => ({ type: "js-update", path: "/" + owner.id, acceptedPath: "/" + id, timestamp: state.serial }))),
  });

  async function update(registry, edited, invalidated) {
    if (registry.failed || registry.running > 0) throw DEAD_END; // The page never ran to its end.
    // The page goes on meanwhile, and may load more importers.
    plan(registry, [...edited, ...registry.unapplied], invalidated);
    await define(registry, edited);
    const { stale, roots, callbacks } = plan(registry, [...edited, ...registry.unapplied.splice(0)], invalidated);
    registry.emit("vite:beforeUpdate", payload(callbacks), report);
    registry.stale = stale;
    const before = new Map(registry.modules);
    for (const id of stale) if (before.get(id).disposers.length > 0) await dispose(before.get(id));
    for (const id of [...stale, ...edited]) registry.modules.delete(id);
    try {
      for (const id of roots) await registry.evaluate(id);
    } catch (error) {
      // The old modules stay, so that the save that mends this is accepted too.
      for (const [id, module] of registry.modules) if (module !== before.get(id)) dispose(module);
      registry.modules = before;
      registry.unapplied.push(...stale);
      throw error;
    }
    const fragile = [...callbacks.keys()].some((callback) => !callback.recovers);
    const mayFail = () => (renderingUntil = fragile ? performance.now() + RENDERING_MILLIS : 0);
    mayFail();
    for (const [{ ids, list, callback }, owner] of callbacks) {
      if (stale.has(owner.id) && ids[0] !== owner.id) continue;
      const exports = ids.map((id) => (roots.has(id) ? registry.modules.get(id).exports : undefined));
      attempt(() => callback?.(list ? exports : exports[0]));
    }
    for (const id of stale) prune(registry, before.get(id));
    // With importers still to run, a framework would show new modules beside old ones.
    if (!registry.invalidating) registry.renderers.forEach((render) => render());
    registry.emit("vite:afterUpdate", payload(callbacks), report);
    mayFail();
  }

  /** Ends the modules that an old one imported and that nothing imports any more. */
  function prune(registry, old) {
    const now = registry.modules.get(old.id);
    for (const [id, key] of old.definition.imports) {
      const module = registry.modules.get(id);
      if (!module || now?.imports(id) || registry.entries.has(id) || importersOf(registry, id).length > 0) continue;
      // Its effects stay unless it can undo them. So it must not run a second time, and if they are all it has, only a reload removes them.
      if (module.pruners.length === 0 && key?.endsWith("!")) throw DEAD_END;
      if (module.pruners.length === 0) continue;
      registry.emit("vite:beforePrune", { type: "prune", paths: ["/" + id] }, report);
      registry.modules.delete(id);
      dispose(module);
      for (const callback of module.pruners) attempt(() => callback(module.data));
      prune(registry, module);
    }
  }

  function adopt(registry) {
    let invalidations = 0;
    registry.invalidate ??= (id, message) => {
      registry.emit("vite:invalidate", { path: "/" + id, message }, report);
      registry.invalidating = (registry.invalidating ?? 0) + 1;
      enqueue(() => {
        registry.invalidating--;
        // Modules in a ring could pass the change round for ever.
        if (++invalidations > 1000) throw DEAD_END;
        return update(registry, [], [id]);
      }).then(() => setTimeout(() => (invalidations = 0)), () => {});
    };
    // An edit may have dealt the stylesheets out to other files than the page's code knows.
    registry.addStyles ??= (ids) => page.addStyles(registry.root, ids.flatMap((id) => state.scripts.styles[id] ?? []));
    // An edit may have added this lazy import, or renamed the chunk that it leads to.
    registry.fetch ??= (id, error) =>
      Object.keys(state.modules).length === 0 && error ? Promise.reject(error) : fetchLazy(registry, id);
  }

  async function fetchLazy(registry, id) {
    try {
      await define(registry, [id]);
      check(); // It may have been edited meanwhile.
    } catch (error) {
      if (error !== DEAD_END) throw error;
      mustReload = true;
      reloadIfDue();
      throw new Error(`${decodeURIComponent(id)} needs a reload of the page.`);
    }
  }

  async function synchronize() {
    for (const registry of own()) {
      adopt(registry);
      if (state.scripts.linked[1] >= performance.timeOrigin) {
        await registry.addStyles([...registry.lazy]);
        page.dropStyles(registry.root);
      }
      const edited = Object.keys(state.modules).filter(
        (id) => registry.definitions.has(id) && registry.definitions.get(id).version !== state.modules[id],
      );
      if (edited.length > 0) await update(registry, edited, []);
    }
  }

  // A worker cannot be updated. It answers if it runs an edited module.
  workers.onmessage = ({ data }) => data === "stale" && giveUp();
  const giveUp = () => enqueue(() => Promise.reject(DEAD_END)).catch(() => {});
  const check = () => state && enqueue(() => (isUnsure() ? Promise.reject(DEAD_END) : synchronize())).catch(() => {});
  addEventListener("assetline:loaded", () => setTimeout(() => state && enqueue(synchronize).catch(() => {})));
  addEventListener("assetline:failed", check);
  addEventListener("load", () => setTimeout(() => ((loadedAt ??= endOfLoading()), check())));
  // After an error in the middle of rendering, nobody knows what the page shows.
  for (const event of ["error", "unhandledrejection"]) addEventListener(event, () => performance.now() < renderingUntil && giveUp());

  return {
    emit,
    take(next) {
      const [problem] = String(next.errors) === String(state?.errors) ? [] : next.problems.shown;
      if (problem) emit("vite:error", { type: "error", err: { message: problem.message, stack: "", id: problem.file, frame: problem.lines.join("\n"), loc: problem } });
      state = next;
      check();
      if (state.written) workers.postMessage(state.modules);
    },
  };
}
