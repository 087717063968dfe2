package dev.assetline.web.internal.bundler.imports;

import dev.assetline.web.internal.model.handover.LinkToken;
import java.net.URL;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What the query of an import asks for in the place of the file's code. Most are Vite's. */
public enum ImportSuffix {
  URL("url"),
  /** The URL of a file, however small it is. */
  FILE("no-inline"),
  TEXT("raw"),
  /** A stylesheet's compiled text, or any other file as a data URL. */
  INLINE("inline"),
  WORKER("worker"),
  SHARED_WORKER("sharedworker"),
  /** A function that starts a WebAssembly module. */
  INIT("init"),
  /** Ours, for the exports of a WebAssembly module. */
  INSTANCE("assetline-instance"),
  /** Ours, for a file as a framework's component, which is the default export. */
  COMPONENT("assetline-component"),
  /** Ours, for the same where the default export stays the URL. */
  NAMED_COMPONENT("assetline-named-component"),
  /** Ours, for a UMD library that is imported only to run. */
  GLOBAL("assetline-global");

  private final String word;

  ImportSuffix(String word) {
    this.word = word;
  }

  public String text() {
    return "?" + word;
  }

  /** The names in an import's query. */
  public static List<String> words(String specifier) {
    int start = specifier.lastIndexOf('?');
    return start < 0 ? List.of() : List.of(specifier.substring(start + 1).split("[&#]", -1));
  }

  /** The part of a query that asks for a picture in a width, as "w=400"; empty if it has none. */
  public static String width(String specifier) {
    for (String word : words(specifier)) {
      if (LinkToken.width(word) > 0) {
        return word;
      }
    }
    return "";
  }

  /** The parameters that are the user's own, as "a=1&b=2". They stay on the file's URL. */
  public static String others(String specifier) {
    StringJoiner others = new StringJoiner("&");
    for (String word : isOfWorker(specifier) ? List.<String>of() : words(specifier)) {
      if (word.matches("[\\w.-]+=[\\w.%-]*") && !word.startsWith("w=")) {
        others.add(word);
      }
    }
    return others.toString();
  }

  /** Whether an import starts its file as a worker, or gets the URL for doing so. */
  public static boolean isOfWorker(String specifier) {
    return words(specifier).contains(WORKER.word) || words(specifier).contains(SHARED_WORKER.word);
  }

  /** Other parameters may stand beside those that count. */
  public static @Nullable ImportSuffix of(String specifier) {
    List<String> words = words(specifier);
    if (words.isEmpty()) {
      return null;
    }
    if (isOfWorker(specifier)) {
      return words.contains(URL.word) ? FILE : words.contains(WORKER.word) ? WORKER : SHARED_WORKER;
    }
    for (ImportSuffix suffix :
        List.of(TEXT, INIT, INLINE, FILE, URL, INSTANCE, COMPONENT, NAMED_COMPONENT, GLOBAL)) {
      if (words.contains(suffix.word)) {
        return suffix;
      }
    }
    return null;
  }
}
