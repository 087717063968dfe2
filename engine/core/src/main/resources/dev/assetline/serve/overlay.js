// Returns the function that shows a state's errors. Styles are set by script, which a Content
// Security Policy allows, and on each element, so that none of the page's own get through.
function (storageKey) {
  "use strict";
  const MONO = "font:13px/1.6 ui-monospace,SFMono-Regular,Menlo,Consolas,monospace;";
  const SANS = "font:14px/1.5 system-ui,sans-serif;";
  let overlay;
  let showing = "";

  function element(tag, style, ...children) {
    const node = document.createElement(tag);
    node.style.cssText = "all:initial;display:block;box-sizing:border-box;color:inherit;font:inherit;white-space:inherit;color-scheme:inherit;" + style;
    node.append(...children);
    return node;
  }

  function excerpt({ lines, first, line, mark }, colour) {
    const width = String(first + lines.length).length;
    const row = (number, text, style) =>
      element("div", "padding:0 12px;" + style, element("span", "display:inline;color:#8b8797;user-select:none", String(number).padStart(width) + " │ "), text, "\n");
    const rows = lines.flatMap((text, i) =>
      first + i !== line
        ? row(first + i, text, "color:#b9b5c4")
        : [row(line, text, `color:#fff;background:${colour}2b`), row("", text.slice(0, mark).replace(/\S/g, " ") + "^", `color:${colour};font-weight:700;line-height:1`)],
    );
    const all = element("div", "min-width:max-content", ...rows);
    return element("pre", MONO + "margin-top:10px;padding:8px 0;white-space:pre;tab-size:4;overflow-x:auto;background:#15131a;border-radius:6px", all);
  }

  function section(problem, colour) {
    const { file, line, column, message, cure, lines } = problem;
    return element(
      "section",
      "padding:16px 20px;border-top:1px solid #383442;white-space:pre-wrap;overflow-wrap:anywhere",
      file ? element("div", MONO + "color:#8ecbff", file + (line > 0 ? `:${line}:${column}: ` : ": ")) : "",
      element("div", "font-size:16px;font-weight:600;color:#fff", message, "\n"),
      lines.length > 0 ? excerpt(problem, colour) : "",
      cure ? element("div", "margin-top:10px;color:#b6e3b0", cure.replaceAll("\n  ", "\n"), "\n") : "",
    );
  }

  function close() {
    overlay?.remove();
    sessionStorage.setItem(storageKey, showing);
  }

  function create({ count, shown }, blocking) {
    const [{ title: given }] = shown;
    const colour = blocking ? "#ff6b6b" : "#ffc14d";
    const title = given ?? (blocking ? "The build has " : "The check has found ") + count + (blocking ? " error" : " type error") + (count === 1 ? "" : "s");
    const advice = given ? "The page behind is the last one that it could show." : blocking ? "The page behind is the last one that built. It follows your next save." : "The page is up to date all the same.";
    const button = element("button", SANS + "cursor:pointer;padding:4px 12px;white-space:nowrap;border:1px solid #5b5669;border-radius:6px;outline:revert", "Close (Esc)");
    button.type = "button";
    button.onclick = close;
    const words = element("div", "flex:1", element("div", `font-size:18px;font-weight:700;color:${colour}`, title, "\n"), element("div", "color:#b9b5c4", advice, "\n"));
    const card = element(
      "div",
      SANS + `max-width:100%;overflow-y:auto;color-scheme:dark;color:#eceaf1;background:#23202b;border-top:4px solid ${colour};border-radius:10px;box-shadow:0 10px 40px #0009;` +
        (blocking ? "width:920px;max-height:100%" : "width:720px;max-height:50vh"),
      element("header", "display:flex;gap:16px;align-items:flex-start;padding:14px 20px", words, button),
      ...shown.map((problem) => section(problem, colour)),
      count > shown.length ? element("div", "padding:12px 20px;color:#b9b5c4", `The log has ${count - shown.length} more.`) : "",
    );
    // Type errors leave the page usable.
    const place = blocking ? "inset:0;padding:6vh 16px;justify-content:center;align-items:flex-start;background:#000a" : "right:16px;bottom:16px;max-width:calc(100vw - 32px)";
    const all = element("div", "position:fixed;z-index:2147483647;display:flex;direction:ltr;" + place, card);
    all.id = "assetline-errors";
    all.setAttribute("role", "alert");
    all.onclick = (event) => event.target === all && close();
    return all;
  }

  addEventListener("keydown", (event) => event.key === "Escape" && overlay?.isConnected && close());

  return ({ problems, typeProblems, application }) => {
    const now = problems.count > 0 ? problems : application ? { count: 1, shown: [{ ...application, lines: [] }] } : typeProblems;
    const key = now.count > 0 ? JSON.stringify(now) : "";
    if (key === showing) return;
    showing = key;
    overlay?.remove();
    // Errors that were closed stay so, also after a reload, until they change.
    if (key === sessionStorage.getItem(storageKey)) return;
    sessionStorage.removeItem(storageKey);
    if (!key) return;
    document.documentElement.append((overlay = create(now, now !== typeProblems)));
    // Only so does it get above the page's modal dialogs.
    overlay.popover = "manual";
    overlay.showPopover?.();
  };
}
