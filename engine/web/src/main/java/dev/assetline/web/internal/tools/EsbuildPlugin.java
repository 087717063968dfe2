package dev.assetline.web.internal.tools;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Diagnostic;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Answers esbuild's questions about files, on the thread that asked for the build. */
public interface EsbuildPlugin {
  /** The kind of an import {@code with {type: "css"}}, which only a browser can carry out. */
  String SHEET_IMPORT = "sheet-import";

  /** The kind of an import statement. */
  String IMPORT = "import-statement";

  /** The kind of an {@code import()}. */
  String LAZY_IMPORT = "dynamic-import";

  /** The kind of a call of {@code require}. */
  String REQUIRE = "require-call";

  /** Starts the name of a module that is no file. For esbuild, that is a namespace. */
  String VIRTUAL = "assetline:";

  /** Starts the name of a file whose content only we can give. It is a namespace too. */
  String SOURCE = "source:";

  static boolean isVirtual(String file) {
    return file.startsWith(VIRTUAL);
  }

  /** Whether esbuild has a module from us, and not from the disk. */
  static boolean isSupplied(String file) {
    return isVirtual(file) || file.startsWith(SOURCE);
  }

  /** esbuild's own resolver, with the settings of the running build. */
  interface Resolving {
    /** Null if the import leads to no file. */
    @Nullable Path resolve(String specifier, Path folder, String kind) throws InterruptedException;
  }

  /** Called before the first question. */
  default void connect(Resolving esbuild) {}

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
      int colon = isSupplied(file) ? file.indexOf(':') : -1;
      return new Answer(
          Map.of(
              "path",
              file.substring(colon + 1),
              "namespace",
              colon < 0 ? "file" : file.substring(0, colon)));
    }

    /** The file that this leads to; null if it leads to none. */
    public @Nullable String file() {
      Object namespace = members.get("namespace");
      return namespace == null
          ? null
          : Esbuild.fileIn((String) namespace, String.valueOf(members.get("path")));
    }

    /** Lets esbuild drop the module if none of its exports is used. */
    public Answer withoutSideEffects() {
      Map<String, Object> all = new HashMap<>(members);
      all.put("sideEffects", false);
      return new Answer(all);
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
