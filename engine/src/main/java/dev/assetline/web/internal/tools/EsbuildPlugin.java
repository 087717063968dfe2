package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Answers esbuild's questions about files, on the thread that asked for the build. */
public interface EsbuildPlugin {
  /** The kind of an import {@code with {type: "css"}}, which only a browser can carry out. */
  String SHEET_IMPORT = "sheet-import";

  /** The kind of an import statement. */
  String IMPORT = "import-statement";

  /** The kind of an {@code import()}. */
  String LAZY_IMPORT = "dynamic-import";

  /** Starts the name of a module that is no file. For esbuild, that is a namespace. */
  String VIRTUAL = "assetline:";

  static boolean isVirtual(String file) {
    return file.startsWith(VIRTUAL);
  }

  /**
   * Resolves an import.
   *
   * @param kind such as "entry-point", "import-statement", "import-rule" or "url-token"
   */
  Answer resolve(String path, String importer, String kind) throws InterruptedException;

  Answer load(String file) throws InterruptedException;

  /** The members of a response. */
  record Answer(Map<String, Object> members) {
    /** Leaves the question to esbuild. */
    public static final Answer PASS = new Answer(Map.of());

    public static Answer file(String file) {
      return new Answer(
          isVirtual(file)
              ? Map.of("path", file.substring(VIRTUAL.length()), "namespace", Esbuild.NAMESPACE)
              : Map.of("path", file));
    }

    /** Leaves the import in the output, under this text. */
    public static Answer external(String path) {
      return new Answer(Map.of("path", path, "external", true));
    }

    public static Answer contents(String text, String loader, String resolveDir) {
      return contents(text.getBytes(UTF_8), loader, resolveDir);
    }

    public static Answer contents(byte[] utf8, String loader, String resolveDir) {
      return new Answer(Map.of("contents", utf8, "loader", loader, "resolveDir", resolveDir));
    }

    /** esbuild places the message at the import. */
    public Answer with(Diagnostic message) {
      Map<String, Object> all = new HashMap<>(members);
      Map<String, Object> note = Map.of("text", message.cure(), "location", EsbuildPacket.NOTHING);
      all.put(
          message.isError() ? "errors" : "warnings",
          List.of(
              Map.of(
                  "id",
                  "",
                  "pluginName",
                  "",
                  "text",
                  message.message(),
                  "location",
                  EsbuildPacket.NOTHING,
                  "notes",
                  List.of(note),
                  "detail",
                  -1)));
      return new Answer(all);
    }
  }
}
