package dev.assetline.web.internal.bundler.imports;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.stream.JsonReader;
import dev.assetline.web.internal.tools.EsbuildPlugin;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * What esbuild says that a build has read and written. It names a file relative to its working
 * folder, and any other module with its namespace.
 *
 * @param inputs each module's imports, in their order
 * @param commonJs the inputs that are CommonJS
 */
public record Metafile(
    Map<String, List<Import>> inputs, Map<String, Output> outputs, Set<String> commonJs) {
  /** Starts the name of a module that a package.json leaves out in browsers. */
  public static final String DISABLED = "(disabled):";

  /**
   * One import.
   *
   * @param written the specifier; empty in an output, and for an external one
   */
  public record Import(String target, String written, boolean lazy, boolean external) {}

  /**
   * One file of the result.
   *
   * @param entryPoint the module that it is for; null for a chunk that others share
   * @param modules those that have code in it, in their order
   * @param blank those of them of which only imports are left
   */
  public record Output(
      @Nullable String entryPoint, List<Import> imports, List<String> modules, Set<String> blank) {}

  public static Metafile parse(String json) {
    Metafile meta = new Metafile(new LinkedHashMap<>(), new LinkedHashMap<>(), new HashSet<>());
    if (json.isEmpty()) {
      return meta;
    }
    try (JsonReader in = new JsonReader(new StringReader(json))) {
      in.beginObject();
      while (in.hasNext()) {
        boolean inputs = in.nextName().equals("inputs");
        in.beginObject();
        while (in.hasNext()) {
          String name = in.nextName();
          Output file = meta.file(name, in);
          if (inputs) {
            meta.inputs.put(name, file.imports);
          } else {
            meta.outputs.put(name, file);
          }
        }
        in.endObject();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return meta;
  }

  private Output file(String name, JsonReader in) throws IOException {
    String entryPoint = null;
    List<Import> imports = new ArrayList<>();
    List<String> modules = new ArrayList<>();
    Set<String> blank = new HashSet<>();
    in.beginObject();
    while (in.hasNext()) {
      switch (in.nextName()) {
        case "entryPoint" -> entryPoint = in.nextString();
        case "format" -> {
          if (in.nextString().equals("cjs")) {
            commonJs.add(name);
          }
        }
        case "imports" -> {
          in.beginArray();
          while (in.hasNext()) {
            imports.add(oneImport(in));
          }
          in.endArray();
        }
        case "inputs" -> {
          in.beginObject();
          while (in.hasNext()) {
            String module = in.nextName();
            modules.add(module);
            if (bytesInOutput(in) == 0) {
              blank.add(module);
            }
          }
          in.endObject();
        }
        default -> in.skipValue();
      }
    }
    in.endObject();
    return new Output(entryPoint, imports, modules, blank);
  }

  private static long bytesInOutput(JsonReader in) throws IOException {
    long bytes = -1;
    in.beginObject();
    while (in.hasNext()) {
      if (in.nextName().equals("bytesInOutput")) {
        bytes = in.nextLong();
      } else {
        in.skipValue();
      }
    }
    in.endObject();
    return bytes;
  }

  private static Import oneImport(JsonReader in) throws IOException {
    String target = "";
    String written = "";
    boolean lazy = false;
    boolean external = false;
    in.beginObject();
    while (in.hasNext()) {
      switch (in.nextName()) {
        case "path" -> target = in.nextString();
        case "original" -> written = in.nextString();
        case "kind" -> lazy = in.nextString().equals(EsbuildPlugin.LAZY_IMPORT);
        case "external" -> external = in.nextBoolean();
        default -> in.skipValue();
      }
    }
    in.endObject();
    return new Import(target, written, lazy, external);
  }

  /** The outputs that load when one is imported, in their order, which ends with that one. */
  public List<String> loadingOrder(String output) {
    return postOrder(
        output,
        name ->
            outputs.containsKey(name)
                ? eager(requireNonNull(outputs.get(name)).imports)
                : List.of());
  }

  /** What these imports load before their module runs. */
  private static List<String> eager(@Nullable List<Import> imports) {
    List<String> targets = new ArrayList<>();
    for (Import one : requireNonNullElse(imports, List.<Import>of())) {
      if (!one.lazy && !one.external) {
        targets.add(one.target);
      }
    }
    return targets;
  }

  /** Each name after those that it leads to. A chain of imports may be deeper than a stack. */
  public static List<String> postOrder(String start, Function<String, List<String>> next) {
    List<String> order = new ArrayList<>();
    Set<String> seen = new HashSet<>(List.of(start));
    Deque<String> names = new ArrayDeque<>(List.of(start));
    Deque<Iterator<String>> open = new ArrayDeque<>(List.of(next.apply(start).iterator()));
    while (!open.isEmpty()) {
      if (!open.getLast().hasNext()) {
        open.removeLast();
        order.add(names.removeLast());
      } else {
        String name = open.getLast().next();
        if (seen.add(name)) {
          names.addLast(name);
          open.addLast(next.apply(name).iterator());
        }
      }
    }
    return order;
  }

  /** For each module, those that import it in such a way. */
  public Map<String, List<String>> importers(Predicate<Import> counts) {
    Map<String, List<String>> importers = new HashMap<>();
    inputs()
        .forEach(
            (module, imports) ->
                imports.stream()
                    .filter(counts)
                    .forEach(
                        one ->
                            importers
                                .computeIfAbsent(one.target(), unused -> new ArrayList<>())
                                .add(module)));
    return importers;
  }
}
