// less.js looks at its page as it loads. This is as much of a page as it needs.
globalThis.window = globalThis;
globalThis.location = { protocol: "https:", hostname: "build", hash: "", href: "https://build/", port: "" };
globalThis.document = { currentScript: { dataset: {} }, getElementsByTagName: () => [] };
globalThis.less = { onReady: false, async: true, logLevel: 0 };

function fileManager(less) {
  const manager = new less.FileManager();
  const load = (url, folder, options) => {
    // A browser fetches it.
    if (/^(https?:)?\/\//i.test(url) && !options.rawBuffer) return { filename: url, contents: `@import (css) url(${JSON.stringify(url)});` };
    const path = ask("find", options.ext === ".js" && !url.endsWith(".js") ? url + ".js" : url, folder);
    if (path === null) return { type: "File", message: `Cannot find "${url}". ${ask("missing", url)}` };
    // data-uri() asks for the bytes, and then for their Base64, except that it takes SVG as text.
    const binary = options.rawBuffer && mediaType(path) !== IMAGE_TYPES.svg;
    const contents = ask(binary ? "bytes" : "read", path) ?? "";
    return { filename: path, contents: binary ? { base64: contents, toString: () => contents } : contents };
  };
  return Object.assign(manager, {
    supports: () => true,
    supportsSync: () => true,
    alwaysMakePathsAbsolute: () => false,
    loadFileSync: load,
    async loadFile(url, folder, options) {
      const file = load(url, folder, options);
      if (!file.filename) throw file;
      return file;
    },
  });
}

const IMAGE_TYPES = { svg: "image/svg+xml", jpg: "image/jpeg", ico: "image/x-icon" };

function mediaType(path) {
  const type = path.slice(path.lastIndexOf(".") + 1).toLowerCase();
  return IMAGE_TYPES[type] ?? (/^(woff2?|ttf|otf)$/.test(type) ? "font/" : "image/") + type;
}

// Less looks only beside the entry. A url() that it falls back to starts at the file that has it.
function findDataUrisBesideTheirFile(functions) {
  const usual = (findDataUrisBesideTheirFile.usual ??= functions.get("data-uri"));
  functions.add("data-uri", function (...given) {
    const first = usual.apply(this, given);
    const beside = { ...this, currentFileInfo: { ...this.currentFileInfo, rewriteUrls: true } };
    return String(first.value?.value).startsWith("data:") ? first : usual.apply(beside, given);
  });
}

async function run({ path, text, options: { math, globalVars, modifyVars, javascriptEnabled, strictUnits } }) {
  const less = exports;
    findDataUrisBesideTheirFile(less.functions.functionRegistry);
  const mappings = [];
  const texts = new Map();
  class MapCollector {
    addMapping({ generated, original, source }) {
      mappings.push([generated.line - 1, generated.column, source, original.line - 1, original.column]);
    }
    setSourceContent = (source, content) => texts.set(source, content);
    toJSON = () => ({});
  }
  Object.assign(less.environment, {
    getSourceMapGenerator: () => MapCollector,
    encodeBase64: (content) => content.base64 ?? ask("base64", content),
    mimeLookup: mediaType,
    charsetLookup: () => "binary",
  });
  try {
    const { css } = await less.render(text, {
      ...JSON.parse(JSON.stringify({ math, globalVars, modifyVars, javascriptEnabled, strictUnits })),
      filename: path,
      rewriteUrls: "off",
      relativeUrls: false,
      sourceMap: { outputSourceFiles: true, disableSourcemapAnnotation: true },
      plugins: [{ install: (_, plugins) => plugins.addFileManager(fileManager(less)) }],
    });
    return { css, map: sourceMap(mappings, (source) => texts.get(source)) };
  } catch (error) {
    const file = error.filename ?? path;
    const cure = /is undefined$/.test(error.message) ? ". Correct the name, or @import the file that defines it: each entry is compiled by itself, also in a bundle." : "";
    return { errors: [{ message: error.message + cure, file, line: error.line ?? 1, column: (error.column ?? 0) + 1 }] };
  }
}
