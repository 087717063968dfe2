// Assetline's live reload. The server calls this with the state of the site as the page loads.
function (shown, hotUpdates, errorOverlay) {
  "use strict";
  const server = new URL(document.currentScript.src).origin;
  // What this adds to the page needs it under a Content Security Policy with nonces.
  const nonce = document.currentScript.nonce;
  // Whether the tag stands in the page's text, and no script has added it.
  const tagged = document.currentScript.hasAttribute("async");
  const name = "assetline " + server;
  if (window[name]) return;
  window[name] = true;

  const MOST_REQUESTS = 5000;
  // A page that has filled the browser's usual list of its requests may have made any.
  const overflowed = performance.getEntriesByType("resource").length >= 250;
  performance.setResourceTimingBufferSize(MOST_REQUESTS);

  const NO_ANSWER = {};
  let leaving = false;
  let asking;
  let heldBack;
  let mayInlineStyles = !nonce;
  const previewed = new Set();
  const showErrors = errorOverlay(name + " closed");
  const modules = hotUpdates(server, { nonce, runScript, reload, hasFetchedScript, addStyles, dropStyles });

  // Spring's content version strategy adds a hash of its own.
  const plain = (url) => new URL(url).pathname.replace(/-[0-9a-f]{32}(?=\.css$)/, "");

  function names(url, path) {
    try {
      return decodeURIComponent(plain(url)).endsWith("/" + path);
    } catch {
      return false;
    }
  }

  const linksTo = (path) =>
    [...document.querySelectorAll("link[rel~=stylesheet][href]")].filter((link) => !link.assetlineOld && names(link.href, path));

  /** Shows a stylesheet's text while its file is still being written. */
  function preview(path, text) {
    for (const link of linksTo(path)) {
      if (!mayInlineStyles || text.includes("@import") || link.title || link.disabled) continue;
      const folder = new URL(".", link.href).href.replace(/['()]/g, (sign) => "%" + sign.charCodeAt(0).toString(16));
      const style = Object.assign(document.createElement("style"), { media: link.media });
      style.textContent = text
        .replace(/\burl\(["']?(?![a-z][\w+.-]*:|[/#"')])/gi, (start) => start + folder)
        .replace(/\/\*# sourceMappingURL=.*/, "");
      link.after(style);
      mayInlineStyles = style.sheet !== null; // A Content Security Policy may forbid it.
      for (const old of mayInlineStyles ? [link, ...(link.assetlineReplaces ?? [])] : []) {
        if (old.sheet) old.sheet.disabled = true;
      }
      link.assetlineText?.remove();
      link.assetlineText = style;
      previewed.add(path);
    }
  }

  /** A lazy import may be waiting for this link. */
  function retire(link) {
    if (!link.sheet) link.dispatchEvent(new Event("load"));
    link.remove();
  }

  function swap(path, hash) {
    previewed.delete(path);
    const links = linksTo(path);
    for (const link of links) {
      // The old sheet stays until the new one is there, so that the page never flashes.
      const fresh = link.cloneNode();
      fresh.removeAttribute("integrity");
      fresh.href = new URL(plain(link.href) + "?v=" + hash, link.href);
      fresh.assetlineReplaces = [link, link.assetlineText ?? [], link.assetlineReplaces ?? []].flat();
      fresh.onload = fresh.onerror = () => fresh.assetlineReplaces.splice(0).forEach(retire);
      link.assetlineOld = true;
      (link.assetlineText ?? link).after(fresh);
    }
    if (links.length === 0 && !path.startsWith("chunks/") && loadedFiles().some((url) => names(url, path))) reload();
  }

  /** Links those of these stylesheets that the page lacks. The promise waits for them. */
  function addStyles(root, paths) {
    const added = paths.filter((path) => linksTo(path).length === 0).map((path) => {
      const href = new URL(encodeURI(path) + "?v=" + shown.styles[path]?.[0], root);
      return document.head.appendChild(Object.assign(document.createElement("link"), { rel: "stylesheet", href, nonce }));
    });
    return Promise.all(added.map((link) => new Promise((done) => {
      link.onload = done;
      link.onerror = () => done(link.remove());
    })));
  }

  /** Removes the stylesheets of lazy imports that the site no longer has. */
  function dropStyles(root) {
    for (const link of document.querySelectorAll("link[rel~=stylesheet][href]")) {
      const ours = link.href.startsWith(root + "chunks/") && /\.[0-9A-F]{8}\.css$/.test(plain(link.href));
      if (!ours || Object.keys(shown.styles).some((path) => names(link.href, path))) continue;
      link.assetlineText?.remove();
      retire(link);
    }
  }

  function loadedFiles() {
    return performance
      .getEntriesByType("resource")
      .filter((entry) => ["script", "link", "img", "css"].includes(entry.initiatorType))
      .map((entry) => entry.name)
      .filter((url) => url.startsWith(location.origin + "/"));
  }

  function hasFetchedScript(path) {
    return performance.getEntriesByType("resource").some((entry) => entry.initiatorType === "script" && names(entry.name, path));
  }

  /** Whether this page has asked for one of these files, even in vain. */
  function askedFor(paths) {
    if (paths.length === 0) return false;
    const requests = performance.getEntriesByType("resource").map((entry) => entry.name);
    const urls = [location.href, ...requests.filter((url) => !url.startsWith(server + "/__assetline/"))];
    return overflowed || requests.length >= MOST_REQUESTS || paths.some((path) => urls.some((url) => names(url, path)));
  }

  const filesWhere = (test) => Object.entries(shown.files).filter(test).map(([path]) => path);

  /** Resolves to the script's element, on which it may have left something. */
  async function runScript(src) {
    const script = Object.assign(document.createElement("script"), { src, nonce, crossOrigin: "anonymous" });
    await new Promise((done) => {
      script.onload = script.onerror = done;
      document.head.append(script);
    });
    script.remove();
    return script;
  }

  /** What is wrong with the page that a reload would bring: null if nothing is, and NO_ANSWER if we cannot fetch it. */
  async function faultOfPage(signal, attempts = 10) {
    const failed = { title: "The application cannot show this page", cure: "Its log says why. This page follows your next save." };
    const response = await fetch(location.href, { signal, cache: "reload", redirect: "manual", headers: { Accept: "text/html" } }).catch(() => null);
    if (!response) return NO_ANSWER;
    const text = await response.text().catch(() => null);
    if (text === null) return { ...failed, message: "Its answer breaks off." };
    if (text.includes("/__assetline/live.js")) return null;
    // A build that copies the resources leaves a template without its tag, until the watch puts its own back.
    if (response.ok && tagged && attempts > 1) return new Promise((done) => setTimeout(done, 200)).then(() => faultOfPage(signal, attempts - 1));
    // Devtools also restarts while a compiler has deleted the classes. The page is then missing, or behind a login.
    if (!response.ok && response.status < 500 && shown.restarted) {
      const message = `Since its restart it answers with ${response.status ? "status " + response.status : "a redirect"}.`;
      return { ...failed, message, cure: "If it is still being compiled, this page follows its next restart. Otherwise reload the page to see that answer." };
    }
    if (response.status < 500) return null;
    const said = new DOMParser().parseFromString(text.replace(/\sstyle=(["']).*?\1|<style[^]*?<\/style>/g, ""), "text/html").body.textContent;
    const reason = /Caused by: [\w.$]+: (.*)(?![^]*Caused by: )/.exec(said)?.[1];
    return { ...failed, message: `It answers with status ${response.status}.` + (reason ? " " + reason.slice(0, 500) : "") };
  }

  /** An error page of the application or of the browser lacks this script, and would never give way to the mended page. */
  async function whyNotToLeave(signal) {
    const ownServer = location.port !== new URL(server).port;
    if (!ownServer && !shown.proxied) return null;
    const fault = await faultOfPage(signal);
    if (!ownServer) return fault === NO_ANSWER ? null : fault;
    // Another server may let the browser keep old files, which a reload does not ask for again.
    if (!fault?.message) await Promise.allSettled(loadedFiles().map(async (url) => (await fetch(url, { signal, cache: "reload" })).blob()));
    // This comes last, since an application that is stopping still finishes the answers that it has begun.
    const { application } = await runScript(server + "/__assetline/application");
    if (application === "STOPPED" || (application === "UNKNOWN" && fault === NO_ANSWER)) return NO_ANSWER;
    return fault === NO_ANSWER ? null : fault; // A policy may forbid the fetch.
  }

  async function reload() {
    if (leaving) return;
    leaving = true;
    const tried = shown;
    asking = new AbortController();
    heldBack = await whyNotToLeave(asking.signal);
    if (asking.signal.aborted) heldBack = NO_ANSWER;
    if (heldBack) {
      leaving = false;
      if (heldBack.message) showErrors({ ...shown, application: heldBack });
      return (asking.signal.aborted || tried.site[0] !== shown.site[0]) && reload();
    }
    modules.emit("vite:beforeFullReload", { type: "full-reload", path: "*" });
    location.reload();
  }

  function apply(state) {
    if ("connected" in state) return modules.emit(state.connected ? "vite:ws:connect" : "vite:ws:disconnect", {});
    if (state.serial < shown.serial) return;
    const before = shown;
    shown = state;
    // An answer from before a restart says nothing, and may never come: a browser holds a 401 until the user logs in.
    if (state.restarted && state.site[0] !== before.site[0]) asking?.abort();
    if (state.site[0] !== before.site[0] || (heldBack && state.serial > before.serial && state.errors.length === 0)) return reload();
    // A server that has started anew does not know of the edits that this page has taken.
    if (Object.keys(before.modules).some((id) => !(id in state.modules))) return reload();
    if (askedFor(filesWhere(([path, [hash]]) => hash !== before.files[path]?.[0]))) return reload();
    showErrors({ ...state, application: heldBack?.message && heldBack });
    for (const [path, [hash]] of Object.entries(state.styles)) {
      if (path in state.css) preview(path, state.css[path]);
      else if (hash !== before.styles[path]?.[0] || previewed.has(path)) swap(path, hash);
    }
    modules.take(state);
  }

  // A page that was loading during a change may have files from both sides of it.
  function catchUp() {
    const key = name + " caught up";
    const late = filesWhere(([, [, since]]) => since >= performance.timeOrigin);
    const version = shown.site[0] + late.map((path) => shown.files[path][0]);
    if ((shown.site[1] >= performance.timeOrigin || askedFor(late)) && sessionStorage.getItem(key) !== version) {
      sessionStorage.setItem(key, version); // Once only, in case the clocks disagree.
      return reload();
    }
    for (const [path, [hash, since]] of Object.entries(shown.styles)) {
      if (since >= performance.timeOrigin) swap(path, hash);
    }
    modules.take(shown);
  }

  /** For a policy that forbids the connection. It has let this script in, so it lets others in. */
  async function poll(onState) {
    if (document.readyState !== "complete") await new Promise((done) => addEventListener("load", () => setTimeout(done)));
    for (let after = 0; ; ) {
      const { state } = await runScript(`${server}/__assetline/next?after=${after}`);
      if (!state) await new Promise((done) => setTimeout(done, 500));
      else if (state.serial !== after) onState(state), (after = state.serial);
    }
  }

  function listen(onState) {
    if (nonce || sessionStorage.getItem(name + " polls")) return poll(onState);
    const events = new EventSource(server + "/__assetline/events");
    events.onmessage = (event) => onState(JSON.parse(event.data));
    let open = false;
    events.onopen = () => {
      open = true;
      onState({ connected: true });
    };
    events.onerror = () => {
      if (open) onState({ connected: false });
      events.close();
      setTimeout(() => listen(onState), 500);
    };
  }

  function start() {
    addEventListener("securitypolicyviolation", ({ blockedURI, disposition }) => {
      if (disposition === "enforce" && blockedURI.startsWith(server + "/__assetline/events")) sessionStorage.setItem(name + " polls", "true");
    });
    catchUp();
    if (!navigator.locks) return listen(apply);
    // Browsers open six connections to a server at most, so one tab listens for all.
    const tabs = new BroadcastChannel(name);
    let latest;
    tabs.onmessage = ({ data }) => (data ? apply(data) : latest && tabs.postMessage(latest));
    tabs.postMessage(null);
    navigator.locks.request(name, () => {
      listen((state) => {
        if (state.serial) latest = state;
        tabs.postMessage(state);
        apply(state);
      });
      return new Promise(() => {});
    });
  }

  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", start);
  else start();
}
