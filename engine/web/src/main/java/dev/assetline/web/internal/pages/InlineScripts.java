package dev.assetline.web.internal.pages;

import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.imports.ImportSuffix;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ImportMeta;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds the imports of a page's inline scripts and the entries of its import map. */
final class InlineScripts {
  private InlineScripts() {}

  /** Adds to {@code written} the places of the imports whose text template code writes. */
  static List<FoundLinks.Link> imports(
      String page, PageScanner.Place script, List<FoundLinks.Range> written) {
    List<FoundLinks.Link> links = new ArrayList<>();
    if (!page.substring(script.start(), script.end()).contains("import")) {
      return links;
    }
    Tokens tokens = ScriptTokenizer.read(page, script.start(), script.end(), "js");
    for (int i = 0; i < tokens.size(); i++) {
      // Thymeleaf writes the whole string, as in: from [[@{/js/chart.js}]]
      int next = tokens.is(i + 1, "(") && tokens.is(i, "import") ? i + 1 : i;
      String after =
          tokens.is(i, "from") || tokens.is(i, "import")
              ? page.substring(tokens.end(next), Math.min(script.end(), tokens.end(next) + 11))
              : "";
      if (after.contains("@{") && after.matches("(?s)\\s*(/\\*)?\\[\\[\\s*@\\{.*")) {
        int link = tokens.end(next) + after.indexOf("@{");
        written.add(new FoundLinks.Range(link, Math.max(link, page.indexOf("]]", link))));
      }
    }
    for (Import one : Import.in(tokens)) {
      String name = one.specifier();
      int call = tokens.start(one.path());
      int start = page.startsWith(name, call + 1) ? call + 1 : -1;
      if (one.form() == Import.Form.REQUIRE || name.isEmpty()) {
        continue;
      }
      if (name.contains("@{")
          || name.indexOf(TemplateSyntax.HIDDEN, Math.max(0, name.indexOf('/'))) >= 0) {
        written.add(new FoundLinks.Range(start, start < 0 ? start : start + name.length()));
      } else if (name.contains("*")) {
        if (Urls.isPath(name)) {
          String glob = Urls.withoutSuffix(name);
          links.add(
              new FoundLinks.Link(
                  glob, call, call, call, FoundLinks.Form.PATTERN, Use.IMPORT, null));
        }
      } else if (start >= 0) {
        links.add(link(name, start, script.tag()));
      }
    }
    return links;
  }

  /**
   * Where a script first needs what only a build gives it; -1 if nowhere. Libraries are not looked
   * for.
   */
  static int unbuildable(Tokens code) {
    for (int i = 0; i < code.size(); i++) {
      ImportMeta meta = ImportMeta.at(code, i);
      Import one = Import.at(code, i);
      String type = one == null ? "" : AssetPaths.type(Urls.withoutSuffix(one.specifier()));
      boolean noScript =
          one != null
              && one.form() != Import.Form.REQUIRE
              && !one.attributes()
              && Urls.isPath(one.specifier())
              && (ImportSuffix.of(one.specifier()) != null
                  || type.equals("json")
                  || type.endsWith("ss")
                  || type.matches("svg|png|jpe?g|gif|webp|avif"));
      if (noScript
          || (meta != null && List.of("env", "glob").contains(meta.member()))
          || code.are(i, "process", ".", "env", ".", "NODE_ENV")) {
        return code.start(i);
      }
    }
    return -1;
  }

  private static FoundLinks.Link link(String name, int start, FoundLinks.@Nullable Tag script) {
    int hidden = name.lastIndexOf(TemplateSyntax.HIDDEN) + 1;
    FoundLinks.Form form =
        Urls.isPath(name) || Urls.isAbsolute(name) ? FoundLinks.Form.PLAIN : FoundLinks.Form.BARE;
    FoundLinks.Link link = FoundLinks.Link.at(start + hidden, name.substring(hidden));
    FoundLinks.Tag tag =
        script == null
            ? null
            : new FoundLinks.Tag(
                script.start(),
                new FoundLinks.Range(start, link.end()),
                null,
                false,
                script.conditions(),
                script.nonce());
    return link.as(hidden > 0 ? FoundLinks.Form.BEHIND_EXPRESSION : form, Use.IMPORT, tag);
  }

  /** Adds an import map's names to {@code names}, and returns the links of its exact entries. */
  static List<FoundLinks.Link> importMap(
      String page, PageScanner.Place map, Map<String, String> names) {
    List<FoundLinks.Link> links = new ArrayList<>();
    for (JsonStrings.Member member : JsonStrings.members(page, map.start(), map.end())) {
      String section = member.parents().size() > 1 ? member.parents().get(1) : "";
      if (section.equals("integrity")) {
        int key = page.lastIndexOf(member.key(), member.start());
        FoundLinks.Range hash = new FoundLinks.Range(member.start(), member.end());
        if (key > map.start()) {
          FoundLinks.Tag tag = new FoundLinks.Tag(map.start(), hash, hash, true, "", "");
          links.add(
              FoundLinks.Link.at(key, member.key()).as(FoundLinks.Form.PLAIN, Use.OTHER, tag));
        }
      } else if (section.equals("imports") || section.equals("scopes")) {
        int hidden = member.value().lastIndexOf(TemplateSyntax.HIDDEN) + 1;
        String url = member.value().substring(hidden);
        String scope =
            member.parents().size() > 2 ? member.parents().get(2) + ImportMap.IN_SCOPE : "";
        names.put(scope + member.key(), url);
        if (!url.isEmpty() && !url.endsWith("/") && (hidden == 0 || url.startsWith("/"))) {
          links.add(
              hidden == 0
                  ? member.link(page, Use.IMPORT)
                  : FoundLinks.Link.at(member.start() + hidden, url)
                      .as(FoundLinks.Form.BEHIND_EXPRESSION, Use.IMPORT, null));
        }
      }
    }
    return links;
  }
}
