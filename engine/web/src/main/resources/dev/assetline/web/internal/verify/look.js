// Whether a page shows anything. A colour behind the whole page does not count.
(() => {
  const shows = (element) => {
    const style = getComputedStyle(element);
    if (style.display === "none" || style.opacity === "0") return false;
    const { width, height } = element.getBoundingClientRect();
    const painted =
      /^(img|svg|canvas|video|audio|iframe|frame|object|embed|input|select|textarea|button|progress|hr)$/.test(element.localName) ||
      style.backgroundImage !== "none" ||
      (width * height < (innerWidth * innerHeight) / 2 && (style.backgroundColor !== "rgba(0, 0, 0, 0)" || style.borderTopWidth !== "0px")) ||
      ["::before", "::after"].some((part) => !/^(none|normal|""|" ")$/.test(getComputedStyle(element, part).content));
    const hasText = [...element.childNodes, ...(element.shadowRoot?.childNodes ?? [])].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    if (style.visibility === "visible" && (style.display === "contents" ? hasText : width > 0 && (hasText || (painted && height > 0)))) return true;
    // A form's field may be named "children".
    return [...element.querySelectorAll(":scope > *"), ...(element.shadowRoot?.children ?? [])].some(shows);
  };
  if (!document.body || shows(document.body)) return "FILLED";
  const places = [...document.body.querySelectorAll("*")].filter(({ localName, id }) => localName.includes("-") || (/^(div|main|section)$/.test(localName) && (id || localName !== "section")));
  return document.scripts.length > 0 && places.length > 0 ? "BLANK" : "EMPTY";
})();
