package dev.assetline.web.internal.weight;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the templates that one takes in by a fixed name, such as its layout and its fragments. */
final class Includes {
  /** In Thymeleaf, JSP, FreeMarker, Mustache and Qute. */
  private static final Pattern NAME =
      Pattern.compile(
          "(?:[:-](?:replace|insert|include|decorate)\\s*=\\s*[\"']\\s*(?:~\\{)?|~\\{|include\\s+(?:file|page)\\s*=|<#(?:include|import)|\\{\\{[><]|\\{#include)\\s*[\"']?([\\w./-]+)");

  private Includes() {}

  /** The page comes first. */
  static Set<Document> withAll(Document page, Context context, SiteSettings settings) {
    Map<String, Document> byName = new HashMap<>();
    for (Document one :
        page.isTemplate() ? Document.Role.TEMPLATE.list(context, settings) : List.<Document>of()) {
      byName.put(one.path(), one);
      byName.putIfAbsent(AssetPaths.withExtension(one.path(), ""), one);
    }
    Set<Document> all = new LinkedHashSet<>(List.of(page));
    for (Deque<Document> open = new ArrayDeque<>(all); !open.isEmpty(); ) {
      Document next = open.remove();
      NAME.matcher(next.find(context).map(file -> new String(file.bytes(), UTF_8)).orElse(""))
          .results()
          .flatMap(name -> Stream.of(name.group(1), AssetPaths.resolve(next.path(), name.group(1))))
          .map(byName::get)
          .filter(part -> part != null && all.add(part))
          .forEach(open::add);
    }
    return all;
  }
}
