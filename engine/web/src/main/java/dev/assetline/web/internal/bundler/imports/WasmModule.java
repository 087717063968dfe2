package dev.assetline.web.internal.bundler.imports;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.asset.Diagnostic;
import dev.assetline.internal.Json;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;

/** The scripts that stand for a WebAssembly file. */
public final class WasmModule {
  private static final int IMPORTS = 2;
  private static final int EXPORTS = 7;
  private static final int GLOBAL = 3;
  private static final String STRINGS = "wasm:js/string-constants";

  /** For each export of a global, the object behind its value, which another module may import. */
  private static final String CELLS = "(globalThis[Symbol.for(\"assetline.wasm\")]??=new WeakMap)";

  private final ByteBuffer in;
  private final Map<String, Set<String>> imports = new LinkedHashMap<>();
  private final Map<String, Boolean> exports = new LinkedHashMap<>();

  private WasmModule(byte[] bytes) {
    in = ByteBuffer.wrap(bytes).position(8);
    while (in.hasRemaining()) {
      int section = in.get();
      int size = number();
      int end = in.position() + size;
      for (int left = section == IMPORTS || section == EXPORTS ? number() : 0; left > 0; left--) {
        if (section == IMPORTS) {
          imports.computeIfAbsent(name(), unused -> new LinkedHashSet<>()).add(name());
          skipType(in.get());
        } else {
          exports.put(name(), in.get() == GLOBAL);
          number();
        }
      }
      in.position(Math.max(end, in.position()));
    }
  }

  /** {@code url} is an expression. A server need not know the file's media type. */
  private static String start(String url) {
    return "const start=async(imports,options)=>(await WebAssembly.instantiate(await(await fetch("
        + url
        + ")).arrayBuffer(),imports,options)).instance;\n";
  }

  /** Exports a function that takes the imports, and gives a promise of an instance. */
  public static String init(String url) {
    return start(url) + "export default(imports={})=>start(imports)";
  }

  /**
   * Imports what the module does, and exports what it does.
   *
   * @param link gives the import that leads from the script to what the module names
   */
  public static String instance(String url, Asset file, UnaryOperator<String> link) {
    WasmModule module;
    try {
      module = new WasmModule(file.bytes());
    } catch (BufferUnderflowException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new AssetException(
          Diagnostic.error("This is no valid WebAssembly.")
              .in(file.path())
              .withCure("Build it again."));
    }
    StringBuilder code = new StringBuilder(start(url));
    StringJoiner given = new StringJoiner(",", "{", "}");
    module.imports.keySet().removeIf(from -> from.startsWith("wasm:"));
    module.imports.forEach(
        (from, names) -> {
          String id = "m" + given.length();
          code.append("import * as " + id + " from " + Json.quote(link.apply(from)) + ";\n");
          given.add(
              Json.quote(from)
                  + ":"
                  + (from.endsWith(".wasm") ? CELLS + ".get(" + id + ".__instance)" : id));
        });
    code.append(
        "const all=(await start("
            + given
            + ",{builtins:[\"js-string\"],importedStringConstants:\""
            + STRINGS
            + "\"})).exports;\n");
    code.append("export const __instance={};" + CELLS + ".set(__instance,all);\n");
    module.exports.forEach(
        (name, global) -> {
          String id = "e" + code.length();
          code.append(
              "const "
                  + id
                  + "=all["
                  + Json.quote(name)
                  + "]"
                  + (global ? ".value" : "")
                  + ";export{"
                  + id
                  + " as "
                  + Json.quote(name)
                  + "};\n");
        });
    return code.toString();
  }

  private void skipType(int kind) {
    if (kind == 1 || kind == GLOBAL) {
      int type = in.get();
      // A reference names what it refers to.
      if (type == 0x63 || type == 0x64) {
        number();
      }
    }
    int flags = number();
    // Limits have a minimum and perhaps a maximum, and a tag has a type.
    for (int left = kind == 1 || kind == 2 ? 1 + (flags & 1) : kind == 4 ? 1 : 0;
        left > 0;
        left--) {
      number();
    }
  }

  private int number() {
    int value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 127) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }

  private String name() {
    int length = number();
    String name = new String(in.array(), in.position(), length, UTF_8);
    in.position(in.position() + length);
    return name;
  }
}
