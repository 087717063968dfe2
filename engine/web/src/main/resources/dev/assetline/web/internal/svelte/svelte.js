function placed({ message, start, code }) {
  return { message: String(message).split("\n")[0], line: start?.line, column: (start?.column ?? 0) + 1, code };
}

function mapOf(map, path, text) {
  return JSON.stringify({ version: 3, sources: [assetUrl(path)], sourcesContent: [text], names: map.names, mappings: map.mappings });
}

async function run({ path, text, module, dev, hot, options }) {
  try {
    const common = { filename: path, generate: "client", dev, experimental: options.experimental };
    if (module) {
      const { js, warnings } = exports.compileModule(text, common);
      return { code: js.code, map: mapOf(js.map, path, text), warnings: warnings.map(placed) };
    }
    const plain = Object.fromEntries(Object.entries(options).filter(([, value]) => typeof value !== "object"));
    const { js, css, warnings } = exports.compile(text, { css: "external", ...plain, ...common, hmr: hot });
    return {
      code: js.code,
      map: mapOf(js.map, path, text),
      css: css?.code,
      cssMap: css && mapOf(css.map, path, text),
      warnings: warnings.map(placed),
    };
  } catch (error) {
    return { errors: [placed(error)] };
  }
}
