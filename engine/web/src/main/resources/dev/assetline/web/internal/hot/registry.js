// Runs the modules of a watch's bundle, and keeps them so that they can be replaced. The rest of
// the file, which esbuild has linked, says when each one runs.
function (site) {
  const all = (globalThis[Symbol.for("assetline")] ??= []);
  // ES modules share one instance of each module. A classic script has its own.
  let registry = site.shared && all.find((other) => other.shared && other.root === site.root);
  if (!registry) all.push((registry = create()));
  for (const [id, [version, code]] of Object.entries(site.modules)) {
    // A file that is loaded under a second URL runs its modules again.
    const again = registry.files.get(id) === site.file;
    if (again) registry.modules.delete(id);
    if (again || !registry.definitions.has(id)) {
      registry.definitions.set(id, { ...code[0], body: code[1], version });
      registry.files.set(id, site.file);
    }
  }
  registry.running++;
  return {
    end() {
      registry.running--;
      registry.ended.add(decodeURIComponent(site.file));
      globalThis.dispatchEvent?.(new Event("assetline:loaded"));
    },
    provide(key, namespace) {
      registry.partial.delete(key);
      registry.provided.set(key, namespace);
    },
    /** Of a large barrel, a page gets only the names that its modules use. */
    provideSome(key, getters) {
      if (!registry.provided.has(key)) registry.provided.set(key, {}), registry.partial.add(key);
      const some = registry.partial.has(key) ? Object.entries(getters) : [];
      for (const [name, get] of some) Object.defineProperty(registry.provided.get(key), name, { get, configurable: true });
    },
    exported: (id, name) => registry.modules.get(id).exports[name],
    support: (name, setUp) => void (registry.frameworks[name] ??= setUp(registry)),
    run(id, entry, lazy) {
      if (entry) registry.entries.set(id, site.search);
      for (const [target, load] of Object.entries(lazy)) registry.loaders.set(target, load);
      return registry.start(id);
    },
  };

  function create() {
    const data = new Map();
    const self = {
      server: site.server,
      root: site.root,
      shared: site.shared,
      strict: site.strict,
      definitions: new Map(),
      files: new Map(),
      modules: new Map(),
      /** How many files have begun and not ended, and the paths of those that have ended. */
      running: 0,
      ended: new Set(),
      /** The query of each entry's URL. */
      entries: new Map(),
      /** What is linked for good, such as libraries. */
      provided: new Map([[null, undefined]]), // A stylesheet or a lazy import has no key.
      partial: new Set(),
      loaders: new Map(),
      /** The modules that have been imported lazily. */
      lazy: new Set(),
      /** For each framework, the function that is told of each module that has run. */
      frameworks: {},
      renderers: [],
      /** The modules that the last update has run again, and those that a failed one has not. */
      stale: new Set(),
      unapplied: [],
      replace: (id, version, code) => self.definitions.set(id, { ...code[0], body: code[1], version, replaced: true }),
      emit,
      start,
      evaluate,
    };
    if (typeof WorkerGlobalScope !== "undefined" && site.server) {
      const pages = new BroadcastChannel("assetline workers " + new URL(site.server).origin);
      const isOld = ([id, version]) => self.definitions.has(id) && self.definitions.get(id).version !== version;
      pages.onmessage = ({ data }) => Object.entries(data).some(isOld) && pages.postMessage("stale");
    }
    return self;

    function emit(name, payload, report) {
      for (const [event, call] of [...self.modules.values()].flatMap((module) => module.listeners)) {
        try {
          if (event === name) call(payload);
        } catch (error) {
          report(error);
        }
      }
    }

    function fail(error) {
      self.failed = true;
      globalThis.dispatchEvent?.(new Event("assetline:failed"));
      throw error;
    }

    function namespace([id, key]) {
      if (self.provided.has(key) || !self.definitions.has(id)) return self.provided.get(key);
      return (self.modules.get(id) ?? instantiate(id, true)).exports;
    }

    /** With `early`, its functions and exports exist before it runs, as a ring of imports needs. */
    function instantiate(id, early) {
      const definition = self.definitions.get(id);
      if (!data.has(id)) data.set(id, {});
      const lazy = new Set();
      const module = {
        id, definition, exports: {}, bindings: {}, data: data.get(id), accepted: [], disposers: [], pruners: [], listeners: [],
        imports: (other) => lazy.has(other) || definition.imports.some(([target]) => target === other),
      };
      // Libraries tell a lazy import from a value by this.
      Object.defineProperty(module.exports, Symbol.toStringTag, { value: "Module" });
      self.modules.set(id, module);
      definition.imports.forEach((target, i) =>
        Object.defineProperty(module.bindings, "d" + i, { get: () => namespace(target), configurable: true }),
      );
      module.steps = definition.body.call(undefined, {
        early,
        meta: site.meta,
        url: self.root + (self.entries.get(id) ?? ""),
        hot: context(module),
        import: (target) => (lazy.add(target), importLazily(target)),
        exports: (getters) => expose(module, (module.getters = getters)),
        tell: (name, facts) => self.frameworks[name]?.(module, facts),
      }, module.bindings);
      if (early) module.steps.next();
      return module;
    }

    /** Its own exports in order, and then those that `export *` adds. */
    function expose(module, getters) {
      for (const name of Object.keys(getters).sort()) addExport(module, name, getters[name]);
      for (const star of module.definition.stars) addAll(module, module.bindings["d" + star] ?? {});
      if (module.definition.replaced) passOn(module);
    }

    function addExport({ exports }, name, get) {
      return !Object.hasOwn(exports, name) && Object.defineProperty(exports, name, { get, enumerable: true });
    }

    /** Whether any of the names was new. */
    function addAll(module, source) {
      return Object.keys(source).filter((name) => name !== "default" && addExport(module, name, () => source[name])).length > 0;
    }

    /** An edit may add an export. Those that pass all on need it too, though they do not run again. */
    function passOn(module) {
      for (const other of self.modules.values()) {
        const { stars, imports } = other.definition;
        if (stars.some((star) => imports[star][0] === module.id) && addAll(other, module.exports)) passOn(other);
      }
    }

    function run(id) {
      const module = self.modules.get(id) ?? instantiate(id, false);
      if (module.started) return module.done;
      module.started = true;
      // A module keeps the imports that it started with, whatever replaces them later.
      module.definition.imports.forEach((target, i) => {
        const value = self.provided.has(target[1]) ? namespace(target) : self.modules.get(target[0])?.exports;
        if (value) Object.defineProperty(module.bindings, "d" + i, { value });
      });
      if (module.getters) expose(module, module.getters);
      const step = module.steps.next();
      return (module.done = module.definition.waits ? step : undefined);
    }

    /** Runs a module where the linked file says so. Its imports have run by then, unless an edit has added them. */
    function start(id) {
      try {
        return (self.definitions.get(id).replaced ? evaluate(id) : run(id))?.catch(fail);
      } catch (error) {
        fail(error);
      }
    }

    /** Runs a module after those of its imports that have not run. Gives a promise if it must wait. */
    function evaluate(id, visiting = new Set(), from = 0) {
      if (from === 0 && (visiting.has(id) || self.modules.get(id)?.started)) return undefined;
      visiting.add(id);
      const { imports } = self.definitions.get(id);
      for (let i = from; i < imports.length; i++) {
        const [target, key] = imports[i];
        const waiting = !self.provided.has(key) && self.definitions.has(target) && evaluate(target, visiting);
        if (waiting) return waiting.then(() => evaluate(id, visiting, i + 1));
      }
      return run(id);
    }

    /** Whoever has asked for it in vain will not ask again, whatever is mended. */
    function importLazily(id) {
      return loadAndRun(id).catch(fail);
    }

    async function loadAndRun(id) {
      try {
        const loaded = await self.loaders.get(id)?.();
        if (loaded && !self.definitions.has(id)) return loaded;
        if (!loaded) await self.fetch(id);
      } catch (error) {
        if (!self.fetch || !self.loaders.has(id) || self.failed) throw error;
        if (!self.modules.get(id)?.started) await self.fetch(id, error);
      }
      self.lazy.add(id);
      await self.addStyles?.([id]);
      await (evaluate(id) ?? self.modules.get(id).done);
      return self.modules.get(id).exports;
    }

    /** What a module sees as import.meta.hot. */
    function context(module) {
      const bare = (path) => path.replace(/\.\w+$/, "").replace(/\/index$/, "");
      function resolve(specifier) {
        const path = new URL(specifier, "https://site.invalid/" + module.id).pathname.slice(1);
        const { specifiers } = module.definition;
        return specifiers[specifier] ?? Object.values(specifiers).find((id) => bare(id) === bare(path)) ?? path;
      }
      return {
        data: module.data,
        accept(what, callback) {
          const list = Array.isArray(what);
          const others = list || typeof what === "string";
          module.accepted.push({ ids: others ? [what].flat().map(resolve) : [module.id], list, callback: others ? callback : what });
        },
        acceptExports(names, callback) {
          module.acceptedExports = [module.acceptedExports ?? [], names].flat();
          module.accepted.push({ ids: [module.id], callback });
        },
        dispose: (callback) => void module.disposers.push(callback),
        prune: (callback) => void module.pruners.push(callback),
        invalidate: (message) => void self.invalidate?.(module.id, message),
        decline() {},
        /** Only Vite's plugins listen to these, and none runs here. */
        send() {},
        on: (event, call) => void module.listeners.push([event, call]),
        off: (event, call) => void (module.listeners = module.listeners.filter((other) => other[0] !== event || other[1] !== call)),
        /** Not in Vite: the modules that it imports, and whether one of them has just run again. */
        imports: module.definition.imports.map(([id]) => id).filter((id) => self.definitions.has(id)),
        importsChanged: module.definition.imports.some(([id]) => self.stale.has(id)),
        /** Not in Vite: throws the error, and has the next update reload the page. */
        fail,
      };
    }
  }
}
