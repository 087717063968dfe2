"use strict";
const { site, pages, files, libraries } = JSON.parse(document.getElementById("data").textContent);
const [nav, heading, summary, map, aside] = ["nav", "h1", "main p", "#map", "aside"].map((selector) => document.querySelector(selector));

const sum = (items, measure) => items.reduce((total, item) => total + measure(item), 0);
const size = (bytes) => (bytes < 1000 ? bytes + " B" : bytes < 1e6 ? (bytes / 1000).toFixed(1) + " kB" : (bytes / 1e6).toFixed(2) + " MB");
const weight = (names, measure = "size") => sum(names, (name) => files[name][measure]);
const largestFirst = (items, measure) => [...items].sort((a, b) => measure(b) - measure(a));
const short = (path) => path.replace(/^.*node_modules\//, "");
const twins = (folder) => Object.keys(libraries).filter((other) => libraries[other].name === libraries[folder]?.name && libraries[other].version !== libraries[folder].version);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function row(label, bytes, whole, onclick, current) {
  const node = element(onclick ? "button" : "div", { className: "row", title: label, onclick }, element("span", {}, label), element("b", {}, size(bytes)));
  node.style.setProperty("--share", (100 * bytes) / (whole || 1) + "%");
  if (current) node.setAttribute("aria-current", "true");
  return node;
}

const everything = { name: "All scripts and stylesheets", first: Object.keys(files).filter((name) => files[name].code), lazy: [] };
const choices = [...largestFirst(pages, (page) => weight(page.first)), everything];
let view = { page: choices[0], part: "first" };
const shownFiles = () => (view.file ? [view.file] : view.page[view.part]);

function show(next) {
  view = next;
  const names = shownFiles();
  const what = view.part === "lazy" ? "What loads later in " : "What loads first in ";
  heading.textContent = view.file ?? (view.page === everything ? everything.name : what + view.page.name);
  summary.textContent = `${size(weight(names))} in ${names.length} ${names.length === 1 ? "file" : "files"}, or ${size(weight(names, "gzip"))} with gzip. Choose a library to see how it came in. `
    + "A page counts with all fonts of its stylesheets and with the whole of each template that it takes in, though a browser may need less. "
    + "Not counted are background pictures, your static files, other hosts, and whatever code chooses at run time.";
  const groups = grouped(names);
  showNavigation();
  showMap(groups);
  showDetails(groups);
}

/** The parts of these files by library. The site's own are one group, and so are its pictures. */
function grouped(names) {
  const groups = new Map();
  for (const name of names) {
    for (const [folder, source, bytes] of files[name].parts) {
      const key = folder || (!source ? "Added by the bundler" : files[name].code ? "Your code" : "Your pictures and fonts");
      const label = folder ? `${libraries[folder].name} ${libraries[folder].version}`.trim() : key;
      if (!groups.has(key)) groups.set(key, { key, folder, label, bytes: 0, parts: new Map() });
      const group = groups.get(key);
      group.bytes += bytes;
      group.parts.set(source || name, (group.parts.get(source || name) ?? 0) + bytes);
    }
  }
  return largestFirst(groups.values(), (group) => group.bytes).filter((group) => group.bytes > 0);
}

function showNavigation() {
  const { page } = view;
  const most = Math.max(...choices.map((one) => weight(one.first)));
  const section = (part, title) =>
    page[part].length === 0
      ? []
      : [
          element("h2", {}, title),
          row(`All ${page[part].length} together`, weight(page[part]), 0, () => show({ page, part }), view.part === part && !view.file),
          ...largestFirst(page[part], (name) => files[name].size).map((file) => row(file, files[file].size, weight(page[part]), () => show({ page, part, file }), view.file === file)),
        ];
  nav.replaceChildren(
    element("h3", {}, site),
    element("h2", {}, "Pages, by their first load"),
    ...choices.map((one) => row(one.name, weight(one.first), most, () => show({ page: one, part: "first" }), one === page)),
    ...section("first", page === everything ? "Files" : "Loads first"),
    ...section("lazy", "Loads later"),
  );
}

/** Halves the items by weight, and the box along its longer side, until each has its own. */
function tiles(items, x, y, width, height) {
  if (items.length <= 1) return items.map((item) => ({ item, x, y, width, height }));
  const total = sum(items, (item) => item.bytes);
  let count = 1;
  let taken = items[0].bytes;
  while (count < items.length - 1 && taken + items[count].bytes / 2 < total / 2) taken += items[count++].bytes;
  const [first, rest, share] = [items.slice(0, count), items.slice(count), taken / total];
  return width > height
    ? [...tiles(first, x, y, width * share, height), ...tiles(rest, x + width * share, y, width * (1 - share), height)]
    : [...tiles(first, x, y, width, height * share), ...tiles(rest, x, y + height * share, width, height * (1 - share))];
}

function placed(node, { x, y, width, height }) {
  Object.assign(node.style, { left: x + "px", top: y + "px", width: width + "px", height: height + "px" });
  return node;
}

const partsOf = (group) => largestFirst([...group.parts].map(([name, bytes]) => ({ name, bytes })), (part) => part.bytes);

function showMap(groups) {
  map.replaceChildren(
    ...tiles(groups, 0, 0, map.clientWidth, map.clientHeight).map((tile) => {
      const { key, label, bytes, folder } = tile.item;
      const inner = tile.height < 40 ? [] : tiles(partsOf(tile.item), 1, 18, tile.width - 4, tile.height - 21).filter((part) => part.width > 3 && part.height > 3);
      const box = element(
        "button",
        { title: `${label}: ${size(bytes)}`, className: twins(folder).length > 0 ? "double" : "", onclick: () => show({ ...view, library: view.library === key ? undefined : key }) },
        tile.width > 40 && tile.height > 16 ? `${label} · ${size(bytes)}` : "",
        ...inner.map((part) => placed(element("i", { title: `${part.item.name}: ${size(part.item.bytes)}` }, part.width > 40 && part.height > 15 ? part.item.name.split("/").pop() : ""), part)),
      );
      const hue = [...key].reduce((code, letter) => (code * 31 + letter.charCodeAt(0)) % 360, 7);
      box.style.background = folder ? `hsl(${hue} 55% 76%)` : "#c9c9d2";
      if (view.library === key) box.setAttribute("aria-current", "true");
      return placed(box, tile);
    }),
  );
}

function twiceNote(folder) {
  const others = twins(folder).map((other) => libraries[other].version);
  return others.length === 0 ? [] : [element("div", { className: "twice" }, `${libraries[folder].name} is in the site in several versions: ${[libraries[folder].version, ...others].join(" and ")}.`)];
}

function showDetails(groups) {
  const total = sum(groups, (group) => group.bytes);
  const group = groups.find((one) => one.key === view.library);
  if (!group) {
    const firstOfEach = new Map(groups.filter((one) => one.folder).map((one) => [libraries[one.folder].name, one.folder]));
  aside.replaceChildren(
      element("h3", {}, "Largest first"),
      ...[...firstOfEach.values()].flatMap(twiceNote),
      element("h2", {}, "Libraries"),
      ...groups.map((one) => row(one.label, one.bytes, total, () => show({ ...view, library: one.key }))),
  );
    return;
  }
  const chain = libraries[group.folder]?.chain ?? [];
  aside.replaceChildren(
    row("← All libraries", total, 0, () => show({ ...view, library: undefined })),
    element("h3", {}, group.label),
    element("p", {}, `${size(group.bytes)}, which is ${Math.round((100 * group.bytes) / total)}% of what is shown.`),
    ...twiceNote(group.folder),
    ...(chain.length > 0 ? [element("h2", {}, "Each of these imports the next"), element("ol", {}, ...chain.map((path) => element("li", {}, short(path))))] : []),
    element("h2", {}, "Its files"),
    ...partsOf(group).slice(0, 300).map((part) => row(part.name, part.bytes, group.bytes)),
  );
}

addEventListener("resize", () => show(view));
show(view);
