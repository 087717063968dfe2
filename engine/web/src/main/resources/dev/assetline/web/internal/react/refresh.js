// Sets react-refresh up in a watch's page. `load` puts that package's exports into an object.
(load) => (registry) => {
  const refresh = {};
  load(refresh);
  if (!refresh.injectIntoGlobalHook || typeof window === "undefined") return undefined;
  refresh.injectIntoGlobalHook(window);

  // React refreshes only what is on the screen. What it had rendered by then, and shows later, is still old.
  let watchUntil = 0;
  let mayRetry = false;
  const hook = __REACT_DEVTOOLS_GLOBAL_HOOK__;
  const { inject, onCommitFiberRoot } = hook;
  const renderers = new Map(hook.renderers);
  hook.inject = function (renderer) {
    const id = inject.call(this, renderer);
    renderers.set(id, renderer);
    return id;
  };
  hook.onCommitFiberRoot = function (id, root, priority, failed) {
    // So may the error be that it shows later. Any update mounts a failed root again, even of a component that nothing uses.
    if (failed && mayRetry && performance.now() < watchUntil) {
      mayRetry = false;
      for (const unused of [() => null, () => null]) refresh.register(unused, "assetline retry");
      setTimeout(refresh.performReactRefresh, 50);
    }
    const old = new Set();
    for (const open = performance.now() < watchUntil ? [root.current] : []; open.length > 0; ) {
      const { type, child, sibling } = open.pop();
      const family = typeof type === "function" && refresh.getFamilyByType(type);
      if (family && family.current !== type) old.add(family);
      open.push(...[child, sibling].filter(Boolean));
    }
    if (old.size > 0) setTimeout(() => renderers.get(id)?.scheduleRefresh?.(root, { updatedFamilies: old, staleFamilies: new Set() }), 50);
    return onCommitFiberRoot.apply(this, arguments);
  };
  registry.renderers.push(() => {
    refresh.performReactRefresh();
    watchUntil = performance.now() + 2000;
    mayRetry = true;
  });

  // Tells React of a module's components and hooks. One that exports nothing else accepts its own updates.
  return (module, [list, accepts]) => {
    for (const [name, value, hooks, customHooks, reset] of list) {
      if (Object(value) !== value) continue;
      if (hooks) refresh.setSignature(value, hooks, reset, customHooks);
      if (!/^use[A-Z]/.test(name) && refresh.isLikelyComponentType(value)) refresh.register(value, module.id + " " + name);
    }
    const isComponent = ([name, value]) => /^([A-Z]|default$)/.test(name) && Object(value) === value && refresh.getFamilyByType(value);
    const exported = Object.entries(module.exports);
    // React's production build cannot refresh.
    const rendered = () => renderers.size === 0 || [...renderers.values()].some((renderer) => renderer.scheduleRefresh);
    if (!accepts || !exported.some(isComponent)) return;
    const callback = (next) => {
      const kept = exported.every((item) => (isComponent(item) ? isComponent([item[0], next[item[0]]]) : item[1] === next[item[0]]));
      if (!kept || !rendered()) registry.invalidate(module.id);
    };
    // After an error, React mounts the whole root afresh with the next update.
    module.accepted.push({ ids: [module.id], callback, recovers: true });
  };
}
