// TypeScript sees the sources at "/", and the libraries below "/node_modules".

const OURS = "/assetline.d.ts";

const DEFAULTS = {
  target: "esnext",
  module: "esnext",
  moduleResolution: "bundler",
  jsx: "preserve",
  resolveJsonModule: true,
  esModuleInterop: true,
  allowImportingTsExtensions: true,
  skipLibCheck: true,
};

/** Options for writing files or for building several projects, which a check does not do. */
const IGNORED = /^(composite|incremental|tsBuildInfoFile|out(Dir|File)|rootDirs?|typeRoots|declaration.*|emitDeclarationOnly|plugins)$/;

/** For each tsconfig: its last program, and the files that it has parsed. */
const kept = new Map();

const pathOf = (file) => file.replace(/^\/+/, "");

function optionsOf(ts, given) {
  const own = Object.fromEntries(Object.entries(given).filter(([name]) => !IGNORED.test(name)));
  const resolves = own.module || own.moduleResolution;
  const defaults = resolves ? { ...DEFAULTS, module: undefined, moduleResolution: undefined, resolveJsonModule: undefined } : DEFAULTS;
  const { options, errors } = ts.convertCompilerOptionsFromJson(JSON.parse(JSON.stringify({ ...defaults, ...own })), "/");
  // From version 6 on, TypeScript takes no @types package by itself.
  const all = options.types?.includes("*") || (!options.types && ts.versionMajorMinor < "6");
  const found = all ? JSON.parse(ask("scope", "@types")).map((name) => name.slice("@types/".length)) : [];
  const types = [...found, ...(options.types ?? [])].filter((name) => name !== "*" && (name !== "vite/client" || ask("package", "vite") !== null));
  return { options: { ...options, types, noEmit: true }, errors };
}

function hostFor(ts, options, state, declarations) {
  const used = new Map();
  // TypeScript asks the same for each import, and each question is a round trip.
  const answers = new Map();
  function once(...words) {
    const key = words.join("\n");
    if (!answers.has(key)) answers.set(key, ask(...words));
    return answers.get(key);
  }
  /** Most places where it looks for a package are in a node_modules that is not there. */
  function directoryExists(folder) {
    const end = /^(.*\/node_modules\/(?:@[^/]+\/)?[^/@][^/]*)/.exec(folder);
    if (!end) return true;
    return end[1].startsWith("/node_modules/") && (end[1].endsWith("/.pnpm") || once("folder", pathOf(end[1])) !== null);
  }
  const host = {
    directoryExists,
    getModuleResolutionCache: () => cache,
    fileExists: (file) => file === OURS || once("exists", pathOf(file)) !== null,
    readFile: (file) => (file === OURS ? declarations : (ask("read", pathOf(file)) ?? undefined)),
    realpath: (file) => "/" + (once("real", pathOf(file)) ?? pathOf(file)),
    getSourceFile(file, language) {
      const content = file === OURS ? "" : ask("version", pathOf(file));
      if (content === null) return undefined;
      const version = content + language.impliedNodeFormat;
      let parsed = state.files.get(file);
      if (parsed?.version !== version) parsed = Object.assign(ts.createSourceFile(file, host.readFile(file), language), { version });
      used.set(file, parsed);
      return parsed;
    },
    resolveModuleNameLiterals: (literals, importer, _, __, source) =>
      literals.map((literal) => resolve(literal.text, importer, ts.getModeForUsageLocation(source, literal, options))),
    getDefaultLibLocation: () => "/node_modules/typescript/lib",
    getDefaultLibFileName: () => "/node_modules/typescript/lib/" + ts.getDefaultLibFileName(options),
    getCurrentDirectory: () => "/",
    getCanonicalFileName: (file) => file,
    useCaseSensitiveFileNames: () => true,
    getNewLine: () => "\n",
    writeFile() {},
  };
  const cache = ts.createModuleResolutionCache("/", (file) => file, options);
  function resolve(name, importer, mode) {
    const lookUp = (wanted, from) => ts.resolveModuleName(wanted, from, options, host, cache, undefined, mode);
    if (!name.startsWith(".") && !importer.startsWith("/node_modules/")) {
      for (const alias of JSON.parse(once("aliases", name))) {
        const found = lookUp("/" + alias, importer);
        if (found.resolvedModule) return found;
        // A name with no extension may stand for a stylesheet, which is imported for its effect.
        if (!/\.\w+$/.test(name) && host.fileExists("/" + alias)) return { resolvedModule: { resolvedFileName: OURS, extension: ".d.ts" } };
      }
    }
    const found = lookUp(name, importer);
    if (found.resolvedModule || name.startsWith(".") || !importer.startsWith("/node_modules/")) return found;
    // pnpm keeps a package's dependencies beside its real folder.
    const folder = ask("dependency", pathOf(importer), /^(@[^/]+\/)?[^/]+/.exec(name)[0]);
    return folder === null ? found : lookUp(name, "/" + folder + "/_.ts");
  }
  return { host, used };
}

function described(ts, { file, start, messageText, code }) {
  const message = `${ts.flattenDiagnosticMessageText(messageText, "\n  ")} (TS${code})`;
  if (!file) return { message };
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return { message, file: pathOf(file.fileName), line: line + 1, column: character + 1 };
}

async function run({ name, options: given, roots, declarations, ofComponents }) {
  const ts = exports;
  const { options, errors } = optionsOf(ts, given);
  const settings = JSON.stringify(options);
  const state = kept.get(name)?.settings === settings ? kept.get(name) : { files: new Map() };
  // Vite's declarations say the same as ours, but for the languages that compile to scripts.
  const ours = options.types.includes("vite/client") ? ofComponents : declarations;
  const { host, used } = hostFor(ts, options, state, ours);
  const files = [...roots.map((path) => "/" + path), OURS];
  // This kind of program checks again only what a change can affect.
  const program = ts.createSemanticDiagnosticsBuilderProgram(files, options, host, state.program);
  kept.set(name, { settings, program, files: used });
  const syntax = program.getSyntacticDiagnostics();
  const found = syntax.length > 0 ? syntax : [...errors, ...program.getOptionsDiagnostics(), ...program.getGlobalDiagnostics(), ...program.getSemanticDiagnostics()];
  const checked = [...used.keys()].map(pathOf).filter((path) => !path.startsWith("node_modules/"));
  return { files: checked, errors: found.filter((one) => one.category === ts.DiagnosticCategory.Error).map((one) => described(ts, one)) };
}
