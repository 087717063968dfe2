package dev.assetline.web.internal.weight;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import dev.assetline.web.internal.registry.Checksum;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * A bill of materials in CycloneDX 1.6. It holds no time, so the same libraries give the same
 * bytes.
 */
final class CycloneDx {
  private static final String ROOT = "site";
  private static final String ID = "\\(*[\\w.+-]+\\)*";

  private final Map<String, JsonObject> components = new TreeMap<>();
  private final Map<String, Set<String>> needs = new TreeMap<>();

  /** Returns its package URL. An empty licence and a null hash are unknown. */
  String add(String name, String version, String licence, @Nullable Checksum hash) {
    String url =
        "pkg:npm/"
            + name.replace("@", "%40")
            + (version.isEmpty() ? "" : "@" + URLEncoder.encode(version, UTF_8));
    JsonObject json =
        object(
            "type",
            "library",
            "bom-ref",
            url,
            "name",
            name.substring(name.indexOf('/') + 1),
            "version",
            version,
            "purl",
            url);
    if (name.contains("/")) {
      json.addProperty("group", name.substring(0, name.indexOf('/')));
    }
    if (hash != null) {
      json.add("hashes", array(List.of(object("alg", hash.algorithm(), "content", hash.hex()))));
    }
    String expression = licence.replace(" or ", " OR ");
    if (expression.matches(ID + "( (AND|OR|WITH) " + ID + ")*")
        && !expression.matches("UNLICENSED|BSD|Apache|L?GPL")) {
      json.add("licenses", array(List.of(object("expression", expression))));
    } else if (!licence.isEmpty()) {
      JsonObject named = new JsonObject();
      named.add("license", object("name", licence));
      json.add("licenses", array(List.of(named)));
    }
    components.putIfAbsent(url, json);
    needs.putIfAbsent(url, new TreeSet<>());
    return url;
  }

  /** A null {@code user} is the site itself. */
  void needs(@Nullable String user, String needed) {
    if (!needed.equals(user)) {
      needs.computeIfAbsent(user == null ? ROOT : user, unused -> new TreeSet<>()).add(needed);
    }
  }

  /** {@code scope} says which packages are listed. */
  String write(String site, String scope) {
    Set<String> loose = new TreeSet<>(components.keySet());
    needs.values().forEach(loose::removeAll);
    needs.computeIfAbsent(ROOT, unused -> new TreeSet<>()).addAll(loose);
    List<JsonObject> graph = new ArrayList<>();
    needs.forEach(
        (user, all) -> {
          JsonObject node = object("ref", user);
          node.add("dependsOn", new Gson().toJsonTree(all));
          graph.add(node);
        });
    JsonObject metadata = new JsonObject();
    metadata.add(
        "component",
        object("type", "application", "bom-ref", ROOT, "name", site, "description", scope));
    JsonObject bom =
        object(
            "bomFormat",
            "CycloneDX",
            "specVersion",
            "1.6",
            "serialNumber",
            "urn:uuid:" + UUID.nameUUIDFromBytes((site + components + needs).getBytes(UTF_8)));
    bom.addProperty("version", 1);
    bom.add("metadata", metadata);
    bom.add("components", array(components.values()));
    bom.add("dependencies", array(graph));
    return new GsonBuilder().setPrettyPrinting().disableHtmlEscaping().create().toJson(bom) + "\n";
  }

  private static JsonObject object(String... pairs) {
    JsonObject json = new JsonObject();
    for (int i = 0; i < pairs.length; i += 2) {
      if (!pairs[i + 1].isEmpty()) {
        json.addProperty(pairs[i], pairs[i + 1]);
      }
    }
    return json;
  }

  private static JsonArray array(Collection<JsonObject> items) {
    JsonArray array = new JsonArray();
    items.forEach(array::add);
    return array;
  }
}
