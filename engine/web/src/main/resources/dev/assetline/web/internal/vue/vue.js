const COMPONENT = "_sfc_main";

const lineCount = (text) => text.split("\n").length - 1;

/** A message of Vue's or Babel's, without the excerpt that it may end with. */
function placed(error, path, block) {
  const full = String(error?.message ?? error);
  const message = full.replace(/^\[[^\]]*\] /, "").split("\n\n")[0].replace(/ \(\d+:\d+\)$/, "")
    .replace(/^Type import from non-relative sources.*/, "Cannot find the declarations of this type. Add its library, or that library's @types, or correct the import.");
  // An excerpt names its file, numbers its lines, and has carets below the place.
  const excerpt = /\n\n\/(.+)\n(?:.*\n)*?(\d+) *\|.*\n *\| {2}( *)\^/.exec(full);
  if (excerpt) return { message, file: excerpt[1], line: +excerpt[2], column: excerpt[3].length + 1 };
  const start = error?.loc?.start ?? error;
  return { message, file: path, line: start?.line ?? block?.loc.start.line ?? 1, column: start?.column ?? 1 };
}

/** Pieces of code with their maps, joined. */
class Module {
  code = "";
  sections = [];
  members = [];

  constructor(path, production) {
    this.path = path;
    this.production = production;
  }

  /** An assignment would keep a component in the bundle though nothing uses it. */
  set(name, value) {
    if (this.production) this.members.push(`${name}: ${value}`);
    else this.add(`${COMPONENT}.${name} = ${value};`);
  }

  get whole() {
    return this.members.length > 0 ? `/* @__PURE__ */ Object.assign(${COMPONENT}, { ${this.members} })` : COMPONENT;
  }

  add(code, map) {
    if (map?.mappings) {
      const own = { ...map, sourceRoot: "", sources: map.sources.map(() => assetUrl(this.path)) };
      this.sections.push({ offset: { line: lineCount(this.code), column: 0 }, map: own });
    }
    this.code += code + "\n";
  }
}

/** Vue's own parser says which parts of a component are scripts. The build rewrites their imports. */
function withRelativeImports(file, text) {
  if (text === null) return null;
  if (!file.toLowerCase().endsWith(".vue")) return ask("imports", file, text, file.slice(file.lastIndexOf(".") + 1));
  const { script, scriptSetup } = exports.parse(text, { filename: file, sourceMap: false }).descriptor;
  const blocks = [script, scriptSetup].filter(Boolean).sort((a, b) => b.loc.start.offset - a.loc.start.offset);
  for (const { content, lang, loc } of blocks) {
    text = text.slice(0, loc.start.offset) + ask("imports", file, content, lang ?? "js") + text.slice(loc.end.offset);
  }
  return text;
}

/** A v-model on a constant compiles to an assignment, which esbuild refuses even if it never runs. */
function assignable({ content, bindings = {} }) {
  const assigned = Object.keys(bindings).filter((name) => /const/.test(bindings[name]) && content.includes(`((${name}) = $event)`));
  return assigned.reduce((code, name) => code.replace(new RegExp(`\\bconst(?= +${name.replaceAll("$", "\\$")}\\b)`), "let  "), content);
}

/** esbuild drops unused functions only at the top level, and Vue has moved these into setup(). */
function withoutUnusedFunctions(code, { scriptSetupAst, imports }, source) {
  const paths = Object.values(imports ?? {}).flatMap((one) => [`"${one.source}"`, `'${one.source}'`]);
  const mentions = (part, name) => paths.reduce((rest, path) => rest.replaceAll(path, ""), part).includes(name);
  for (const { type, id, start, end } of code.includes("eval(") ? [] : (scriptSetupAst ?? [])) {
    const text = type === "FunctionDeclaration" ? source.slice(start, end) : null;
    const parts = text ? code.split(text) : [];
    // With blanks in its place, the source map still fits.
    if (parts.length === 2 && !parts.some((part) => mentions(part, id.name))) code = parts.join(";" + text.slice(1).replace(/[^\r\n]/g, " "));
  }
  return code;
}

/** What was asked about the libraries' files whose types Vue has kept, with the answers. */
const keptTypes = new Map();

/**
 * The files, for one component. A library's declarations are long, so Vue keeps them for the next.
 * That one asks the same questions again, which makes it depend on them and shows any change.
 */
function typeFiles() {
  const own = [];
  let checked = false;
  // Older versions mix up the uses of a generic type that they have kept.
  const keeps = (file) => file.startsWith("/node_modules/") && !/^3\.[0-4]\./.test(exports.version);
  function keep(question, file, answer) {
    keptTypes.set(question + file, { question, file, answer });
    return answer;
  }
  const fs = {
    fileExists(file) {
      if (!keeps(file)) return ask("exists", file) !== null;
      if (!checked && [...keptTypes.values()].some(({ question, file, answer }) => ask(question, file) !== answer)) {
        keptTypes.forEach(({ file }) => exports.invalidateTypeCache(file));
        keptTypes.clear();
      }
      checked = true;
      return keep("exists", file, ask("exists", file)) !== null;
    },
    readFile(file) {
      const text = withRelativeImports(file, ask("read", file));
      if (keeps(file)) keep("stamp", file, text === null ? null : ask("stamp", file));
      else own.push(file);
      return text;
    },
  };
  return { fs, forget: () => own.forEach((file) => exports.invalidateTypeCache(file)) };
}

function script(descriptor, options, inlineTemplate, module) {
  const src = JSON.stringify(descriptor.script?.src);
  if (src) return void module.add(`import ${COMPONENT} from ${src}; export * from ${src};`);
  if (!descriptor.script && !descriptor.scriptSetup) return void module.add(`const ${COMPONENT} = {};`);
  const { fs, forget } = typeFiles();
  try {
    const compiled = exports.compileScript(descriptor, {
      ...options,
      inlineTemplate,
      genDefaultAs: COMPONENT,
      fs,
    });
    const code = options.isProd ? withoutUnusedFunctions(assignable(compiled), compiled, descriptor.scriptSetup?.content) : assignable(compiled);
    // Before 3.3, which brought the parseCache, Vue does not know genDefaultAs.
    const syntax = [/^ts/.test(compiled.lang) && "typescript", /x$/.test(compiled.lang) && "jsx"].filter(Boolean);
    module.add(exports.parseCache ? code : exports.rewriteDefault(code, COMPONENT, syntax), compiled.map);
    return compiled;
  } finally {
    forget();
  }
}

function template(descriptor, options, compiled, module) {
  const { src, content, ast, map } = descriptor.template;
  const source = src ? ask("read", descriptor.filename + "/../" + (ask("link", src) ?? src)) : content;
  if (source === null) throw new Error(`Cannot find "${src}".`);
  const result = exports.compileTemplate({
    ...options,
    source,
    ast: src ? undefined : ast,
    inMap: src ? undefined : map,
    filename: descriptor.filename,
    scoped: descriptor.styles.some((style) => style.scoped),
    slotted: descriptor.slotted,
    compilerOptions: { ...options.templateOptions.compilerOptions, sourceMap: options.sourceMap, bindingMetadata: compiled?.bindings, expressionPlugins: ["typescript"] },
  });
  if (result.errors.length > 0) throw result.errors[0];
  module.add(ask("template", descriptor.filename, result.code), src ? null : result.map);
  module.set("render", "_sfc_render");
}

/** An option that was a function in the configuration. It works if it needs nothing around it. */
function revived(value) {
  if (value?.pattern) return new RegExp(value.pattern, value.flags);
  if (!value?.function) return value;
  try {
    return (0, eval)(`(${value.function})`);
  } catch {
    return Object.values((0, eval)(`({${value.function}})`))[0];
  }
}

const LINKING = { video: ["src", "poster"], audio: ["src"], source: ["src"], img: ["src"], image: ["xlink:href", "href"], use: ["xlink:href", "href"] };

/** Vue imports only what a relative link names, so the build resolves those from the root. */
function resolveLinks(node) {
  for (const { name, value } of node.props ?? []) {
    if (LINKING[node.tag]?.includes(name) && /^\/[^/]/.test(value?.content)) value.content = ask("link", value.content) ?? value.content;
  }
  node.children?.forEach(resolveLinks);
}

function styles(descriptor, path, module, element) {
  const classes = [];
  const blocks = descriptor.styles.map(({ content, loc, lang, scoped, src, module: local }, index) => {
    const name = `${path.slice(path.lastIndexOf("/") + 1)}.${index}${local ? ".module" : scoped ? ".scoped" : ""}.css`;
    module.add(`import ${local || element ? `_sfc_style${index} from ` : ""}${JSON.stringify("./" + name + (element ? "?inline" : ""))};`);
    if (local) classes.push(`${JSON.stringify(local === true ? "$style" : local)}: _sfc_style${index}`);
    return { name, lang, scoped, src, line: loc.start.line, text: "\n".repeat(loc.start.line - 1) + content };
  });
  if (element) module.set("styles", `[${blocks.map((_, index) => "_sfc_style" + index)}]`);
  if (classes.length > 0) module.set("__cssModules", `{${classes}}`);
  return blocks;
}

function checksum(text) {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return text.length + ":" + sum;
}

/**
 * Has Vue render the component again if only its template has changed, and else mount it afresh.
 * Vue brings only the first version of a component up to date, so each version exports that one.
 */
function acceptUpdates(id, script, module) {
  module.add(`${COMPONENT}.__hmrId = "${id}";
const _sfc_first = (() => {
  if (!import.meta.hot || typeof __VUE_HMR_RUNTIME__ === "undefined") return ${COMPONENT};
  const { data, imports, importsChanged, fail } = import.meta.hot;
  // No update brings back what Vue had yet to mount when a component threw.
  const apply = (...call) => { try { return Reflect.apply(...call); } catch (error) { fail(error); } };
  for (const part of ["setup", "render"]) ${COMPONENT}[part] &&= new Proxy(${COMPONENT}[part], { apply });
  const script = "${checksum(script)}" + imports + ${COMPONENT}.__scopeId + JSON.stringify(${COMPONENT}.__cssModules);
  data.latest = { component: ${COMPONENT}, script, importsChanged };
  (data.vue ||= __VUE_HMR_RUNTIME__).createRecord("${id}", ${COMPONENT});
  import.meta.hot.accept((exports) => {
    const { latest, vue } = data;
    const onlyTemplate = latest.script === script && !latest.importsChanged;
    // Vue only warns if it has failed half way. An error has the page reload.
    const { warn } = console;
    let failure;
    console.warn = (...words) => (String(words[0]).startsWith("[HMR]") ? (failure = words[0]) : warn(...words));
    if (onlyTemplate) vue.rerender("${id}", latest.component.render);
    else vue.reload("${id}", latest.component);
    console.warn = warn;
    if (failure) throw new Error(failure);
    if (!onlyTemplate && Object.keys(exports).length > 1) import.meta.hot.invalidate();
  });
  return (data.first ||= ${COMPONENT});
})();`);
}

function component({ path, text, id, production, hot, maps, options: given }) {
  const own = Object.entries(given.template?.compilerOptions ?? {}).filter(([, value]) => !Array.isArray(value) || typeof value[0] === "string");
  const compilerOptions = { comments: !production, ...Object.fromEntries(own.map(([name, value]) => [name, revived(value)])) };
  const elements = revived(given.features?.customElement ?? given.customElement) ?? /\.ce\.vue$/;
  const element = elements instanceof RegExp ? elements.test(path) : elements === true;
  exports.parseCache?.clear();
  // Only these macros make Vue follow a type into another file.
  const typed = ["defineProps", "defineEmits", "defineModel"].some((macro) => text.includes(macro));
  const { descriptor, errors } = exports.parse(typed ? withRelativeImports("/" + path, text) : text, { filename: "/" + path, sourceMap: maps, templateParseOptions: compilerOptions });
  if (errors.length > 0) return { errors: errors.map((error) => placed(error, path)) };
  const module = new Module(path, production);
  const options = { id, isProd: production, sourceMap: maps, customElement: element, templateOptions: { compilerOptions } };
  options.globalTypeFiles = given.script?.globalTypeFiles?.map((file) => "/" + ask("place", file));
  if (descriptor.template?.ast) resolveLinks(descriptor.template.ast);
  const block = descriptor.scriptSetup ?? descriptor.script;
  // A template that is part of the setup function cannot be replaced by itself.
  const inline = descriptor.scriptSetup && !descriptor.template?.src && !hot;
  let scriptCode;
  try {
    if ((descriptor.template?.lang ?? "html") !== "html") {
      const message = `Nothing compiles a template in "${descriptor.template.lang}". Write it in HTML.`;
      throw { message, loc: descriptor.template.loc };
    }
    const compiled = script(descriptor, options, Boolean(inline), module);
    scriptCode = module.code;
    if (descriptor.template && !inline) template(descriptor, options, compiled, module);
  } catch (error) {
    return { errors: [placed(error, path, block)] };
  }
  const blocks = styles(descriptor, path, module, element);
  if (blocks.some((style) => style.scoped)) module.set("__scopeId", `"data-v-${id}"`);
  if (!production) module.add(`${COMPONENT}.__file = ${JSON.stringify(path)};`);
  if (hot) acceptUpdates(id, scriptCode, module);
  module.add(`export default ${hot ? "_sfc_first" : module.whole};`);
  const map = maps ? JSON.stringify({ version: 3, sections: module.sections }) : null;
  return { code: module.code, map, syntax: /^[jt]sx?$/.test(block?.lang) ? block.lang : "js", styles: blocks };
}

function style({ path, text, id, production, scoped }) {
  const { code, errors } = exports.compileStyle({ source: text, filename: path, id: "data-v-" + id, scoped, isProd: production, trim: false });
  return { css: code, errors: errors.map(({ reason, message, line, column }) => ({ message: reason ?? message, line, column })) };
}

async function run(request) {
  return request.part === "style" ? style(request) : component(request);
}
