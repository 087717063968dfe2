package dev.assetline.web.internal.bundler;

import dev.assetline.web.internal.bundler.scripts.ScriptEdits;
import dev.assetline.web.internal.syntax.Declaration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** What a build does with a script's imports. */
sealed interface BundleTarget {
  String OWN_URL = "--define:" + ScriptEdits.OUTPUT_URL + "=import.meta.url";

  /** An old target would empty {@code import.meta}, by which the files find each other. */
  String META = "--supported:import-meta=true";

  List<String> flags();

  /** Whether code may go into chunks. */
  default boolean splits() {
    return this instanceof IntoModules || this instanceof OfLibraries;
  }

  default boolean hasProxies() {
    return this instanceof IntoModules modules && modules.inLayers();
  }

  /** Whether the libraries that it imports become part of the output. */
  default boolean takesLibraries() {
    return !(this instanceof Apart || this instanceof Alone);
  }

  /** All go into one classic script, whose entry keeps its {@code globals}. */
  record IntoClassic(List<Declaration> globals) implements BundleTarget {
    /** Code for the entry's end. It leaves a name that the page has already, such as "fetch". */
    String keepGlobals() {
      StringBuilder code = new StringBuilder();
      for (Declaration global : globals) {
        String name = global.name();
        String place = "(globalThis,\"" + name + "\"";
        String value =
            global.isVariable()
                ? "get:()=>" + name + ",set:__value=>{" + name + "=__value}"
                : "writable:true,value:" + name;
        code.append("\n;({}).hasOwnProperty.call" + place + ")||");
        code.append("Reflect.defineProperty" + place + ",{configurable:true," + value + "});");
      }
      return code.toString();
    }

    @Override
    public List<String> flags() {
      return List.of("--format=iife");
    }
  }

  /**
   * One module for a watch's registry. A {@link ResolveLoadHook} keeps its imports of other modules
   * out.
   */
  record Apart(List<String> flags) implements BundleTarget {}

  /** The layer of libraries for a site with these entries. */
  record OfLibraries(List<String> siteEntries) implements BundleTarget {
    @Override
    public List<String> flags() {
      return new IntoModules(false).flags();
    }
  }

  /**
   * All go into ES modules, which share chunks. With {@code inLayers}, proxies stand for the
   * libraries.
   */
  record IntoModules(boolean inLayers) implements BundleTarget {
    @Override
    public List<String> flags() {
      return List.of(
          "--format=esm",
          OWN_URL,
          META,
          "--supported:dynamic-import=true",
          "--splitting",
          "--chunk-names=chunks/[name].[hash]",
          "--public-path=" + Chunks.MARK);
    }
  }

  /**
   * The script stays one module among others, and takes in only what is not published.
   *
   * @param published gives the plain name under which a browser can import a script, or null
   */
  record Alone(Function<String, @Nullable String> published) implements BundleTarget {
    @Override
    public List<String> flags() {
      return List.of("--format=esm", OWN_URL, META);
    }
  }
}
