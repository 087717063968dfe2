// @ts-nocheck: it names frameworks that a project may lack.
// What Assetline adds to the language: imports of files that are no scripts, and import.meta.

interface ImportMetaEnv {
  readonly MODE: string;
  readonly DEV: boolean;
  readonly PROD: boolean;
  readonly SSR: boolean;
  readonly BASE_URL: string;
  readonly [name: string]: any;
}

interface ImportMetaGlobOptions {
  import?: string;
  query?: string | Record<string, string | number | boolean>;
  base?: string;
  exhaustive?: boolean;
  caseSensitive?: boolean;
}

interface ImportMetaHot {
  readonly data: any;
  accept(callback?: (module: Record<string, any> | undefined) => void): void;
  accept(path: string, callback?: (module: Record<string, any> | undefined) => void): void;
  accept(paths: readonly string[], callback?: (modules: (Record<string, any> | undefined)[]) => void): void;
  dispose(callback: (data: any) => void): void;
  prune(callback: (data: any) => void): void;
  invalidate(message?: string): void;
  on(event: string, callback: (payload: any) => void): void;
  off(event: string, callback: (payload: any) => void): void;
}

interface ImportMeta {
  readonly hot?: ImportMetaHot;
  readonly env: ImportMetaEnv;
  glob<T = unknown>(patterns: string | string[], options: ImportMetaGlobOptions & { eager: true }): Record<string, T>;
  glob<T = unknown>(patterns: string | string[], options?: ImportMetaGlobOptions & { eager?: false }): Record<string, () => Promise<T>>;
}

declare module "*.module.css" { const classes: { readonly [name: string]: string }; export default classes; }
declare module "*.css" {}

declare module "*?url" { const text: string; export default text; }
declare module "*?url&inline" { const text: string; export default text; }
declare module "*.wasm?init" { const start: (imports?: WebAssembly.Imports) => Promise<WebAssembly.Instance>; export default start; }
declare module "*?raw" { const text: string; export default text; }
declare module "*?inline" { const text: string; export default text; }
declare module "*?no-inline" { const text: string; export default text; }
declare module "*?worker&url" { const text: string; export default text; }
declare module "*?worker" { const start: new (options?: { name?: string }) => Worker; export default start; }
declare module "*?worker&inline" { const start: new (options?: { name?: string }) => Worker; export default start; }
declare module "*?sharedworker" { const start: new (options?: { name?: string }) => SharedWorker; export default start; }

declare module "*.png" { const url: string; export default url; }
declare module "*.jpg" { const url: string; export default url; }
declare module "*.jpeg" { const url: string; export default url; }
declare module "*.gif" { const url: string; export default url; }
declare module "*.svg" { const url: string; export default url; }
declare module "*.ico" { const url: string; export default url; }
declare module "*.webp" { const url: string; export default url; }
declare module "*.avif" { const url: string; export default url; }
declare module "*.mp4" { const url: string; export default url; }
declare module "*.webm" { const url: string; export default url; }
declare module "*.ogg" { const url: string; export default url; }
declare module "*.mp3" { const url: string; export default url; }
declare module "*.wav" { const url: string; export default url; }
declare module "*.vtt" { const url: string; export default url; }
declare module "*.woff" { const url: string; export default url; }
declare module "*.woff2" { const url: string; export default url; }
declare module "*.ttf" { const url: string; export default url; }
declare module "*.otf" { const url: string; export default url; }
declare module "*.eot" { const url: string; export default url; }
declare module "*.pdf" { const url: string; export default url; }
declare module "*.txt" { const url: string; export default url; }
declare module "*.webmanifest" { const url: string; export default url; }
declare module "*.wasm" { const url: string; export default url; }
