// Runs before a page's own scripts. It notes what they have put off, and reports workers that cannot start.
(() => {
  const { setTimeout: later, assetlineWorkerFailed: report } = window;
  const now = performance.now.bind(performance);
  /** When each piece of work is due. */
  const due = new Map();
  const wrap = (owner, name, after) => {
    if (!owner?.[name]) return;
    const noted = (result, given) => (after(result, ...given), result);
    owner[name] = new Proxy(owner[name], {
      apply: (target, self, given) => noted(Reflect.apply(target, self, given), given),
      construct: (target, given, type) => noted(Reflect.construct(target, given, type), given),
    });
  };
  const expect = (key, delay) => due.set(key, now() + (Number(delay) || 0));

  wrap(window, "setTimeout", (id, _, delay) => {
    expect(id, delay);
    later(() => due.delete(id), delay);
  });
  wrap(window, "setInterval", (id, _, delay) => expect(id, delay));
  for (const name of ["clearTimeout", "clearInterval"]) wrap(window, name, (_, id) => due.delete(id));
  for (const name of ["requestAnimationFrame", "requestIdleCallback"]) {
    const request = window[name];
    wrap(window, name, (id) => {
      expect(name + id);
      request(() => due.delete(name + id));
    });
  }
  wrap(window.scheduler, "postTask", (task, _, options) => {
    expect(task, options?.delay);
    later(() => due.delete(task), options?.delay);
  });

  const failed = (url) => report(new URL(url, document.baseURI).href);
  for (const name of ["Worker", "SharedWorker"]) {
    wrap(window, name, (worker, url) => {
      expect(worker);
      (worker.port ?? worker).addEventListener("message", () => due.delete(worker));
      worker.addEventListener("error", (event) => {
        due.delete(worker);
        // An exception comes as an ErrorEvent, and the browser reports that by itself.
        if (!(event instanceof ErrorEvent)) failed(url);
      });
    });
  }
  const workers = window.ServiceWorkerContainer?.prototype;
  const register = workers?.register;
  if (register) {
    workers.register = async function (url, options) {
      expect(url);
      try {
        return await register.call(this, url, options);
      } catch (error) {
        // Other causes may lie in a header or a host that is missing only here.
        if (/HTTP response code|MIME type/.test(error.message)) failed(url);
        throw error;
      } finally {
        due.delete(url);
      }
    };
  }

  const hasWork = (millis) => {
    const end = now() + millis;
    let found = document.getAnimations().some((one) => one.playState === "running" && one.effect?.getComputedTiming().endTime - one.currentTime < millis);
    due.forEach((time) => (found ||= time < end));
    for (let i = 0; window[i]; i++) {
      try {
        found ||= window[i].assetlineHasWork(millis);
      } catch {
        // A frame of another origin is not the site's.
      }
    }
    return found;
  };
  Object.defineProperty(window, "assetlineHasWork", { value: hasWork });
})();
