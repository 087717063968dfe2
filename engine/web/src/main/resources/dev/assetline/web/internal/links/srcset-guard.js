// Takes our srcset from a picture whose src a script has changed, since the srcset would win.
// This also stands inline in templates, so it has no character or pair that a template language or XML reads as its own.
(() => {
  const marked = "img[data-assetline][srcset]";
  const path = (url, base) => unescape(Object.assign(document.createElement("a"), { href: base ? new URL(url, base) : url }).pathname.split(";")[0]);
  const check = (image) => {
    const first = image.srcset.trim().split(" ")[0];
    if (!/[.][0-9]+w[.]/.test(first)) return;
    if (path(image.dataset.assetline, new URL(first, document.baseURI)) !== path(image.src)) image.removeAttribute("srcset");
  };
  const observer = new MutationObserver((changes) => {
    for (const change of changes) change.type === "attributes" ? search(change.target) : change.addedNodes.forEach(search);
  });
  const search = (node) => {
    if (!node.querySelectorAll) return;
    for (const image of node.matches(marked) ? [node] : node.querySelectorAll(marked)) {
      check(image);
      observer.observe(image, { attributeFilter: ["src"] });
    }
  };
  // A selector such as :first-child must not see this tag.
  document.currentScript?.remove();
  observer.observe(document, { childList: true, subtree: true });
  search(document.documentElement);
})();
