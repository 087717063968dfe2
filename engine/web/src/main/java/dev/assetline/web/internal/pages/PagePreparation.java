package dev.assetline.web.internal.pages;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Edit;
import dev.assetline.graph.Context;
import dev.assetline.internal.AssetPaths;
import dev.assetline.internal.Urls;
import dev.assetline.web.internal.bundler.scripts.Aliases;
import dev.assetline.web.internal.bundler.scripts.Defines;
import dev.assetline.web.internal.bundler.scripts.ScriptImports;
import dev.assetline.web.internal.bundler.scripts.ScriptLinks;
import dev.assetline.web.internal.bundler.scripts.TsConfig;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.Conventions;
import dev.assetline.web.internal.model.Document;
import dev.assetline.web.internal.model.DocumentText;
import dev.assetline.web.internal.model.FileTypes;
import dev.assetline.web.internal.model.FilteredTransform;
import dev.assetline.web.internal.model.SiteModel;
import dev.assetline.web.internal.model.SourceText;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.handover.pages.FoundLinks;
import dev.assetline.web.internal.model.handover.pages.ImportMap;
import dev.assetline.web.internal.model.handover.pages.Use;
import dev.assetline.web.internal.model.settings.SiteSettings;
import dev.assetline.web.internal.syntax.Escapes;
import dev.assetline.web.internal.syntax.Import;
import dev.assetline.web.internal.syntax.ImportMeta;
import dev.assetline.web.internal.syntax.ScriptTokenizer;
import dev.assetline.web.internal.syntax.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Does to a page among the sources what must come before any link is followed. It fills in
 * variables, moves the inline modules that need building into files, and in Vite's layout makes
 * links start at the public path.
 */
public final class PagePreparation implements FilteredTransform {
  private static final PageLinks PAGES = new PageLinks();

  private final SiteModel site;
  private final SiteSettings settings;

  public PagePreparation(SiteModel site) {
    this.site = site;
    this.settings = site.settings();
  }

  @Override
  public boolean test(Asset asset) {
    return FileTypes.isPage(asset.path())
        && !Conventions.isVendored(asset.path())
        && !site.conventions().publication().isPrivate(asset.path());
  }

  @Override
  public Asset apply(Asset source, Context context) {
    if (site.conventions().isOnDemand(source.path())
        && !context.ask(Document.LINKED_PAGES).contains(source.path())) {
      return source;
    }
    String bytes = new String(SourceText.bytes(source), ISO_8859_1).replace("\0", "");
    Sources sources = new Sources(context, site);
    Asset page =
        bytes.contains("%") ? edited(source, text -> variables(text, source, sources)) : source;
    if (bytes.contains("import") || bytes.contains("process.env")) {
      page = edited(page, text -> inlineModules(text, source, sources));
    }
    String nonce = JsonMembers.text(settings.config().options("build"), "nonce");
    page = nonce.isEmpty() ? page : edited(page, text -> nonces(text, nonce));
    return settings.layout().linksToSources()
        ? edited(page, text -> links(text, source.path(), sources))
        : page;
  }

  private Asset edited(Asset page, Function<String, List<Edit>> edits) {
    DocumentText document =
        DocumentText.of(Document.source(page.path()), page, settings.content().encoding());
    List<Edit> found = edits.apply(document.text());
    return found.isEmpty() ? page : document.edited(found, PAGES);
  }

  /** Gives each tag that a Content Security Policy checks the nonce, or what stands for it. */
  private static List<Edit> nonces(String text, String nonce) {
    String attribute = " nonce=\"" + nonce.replace("\"", "&quot;") + "\"";
    List<Edit> edits = new ArrayList<>();
    Markup markup = new Markup(text);
    for (Markup.Element element : markup.elements()) {
      boolean checked =
          element.is("script")
              || element.is("style")
              || (element.is("link")
                  && element.value("rel").matches("(?i).*(stylesheet|preload).*"));
      if (checked && !element.has("nonce")) {
        int end = element.start() + 1 + element.name().length();
        edits.add(new Edit(end, end, attribute));
      }
    }
    int head = markup.endTag("head") < 0 ? text.length() : markup.endTag("head");
    edits.add(new Edit(head, head, "<meta property=\"csp-nonce\"" + attribute + ">"));
    return edits;
  }

  /** Replaces each {@code %NAME%} that is a member of {@code import.meta.env}. */
  private static List<Edit> variables(String text, Asset page, Sources sources) {
    List<Edit> edits = new ArrayList<>();
    for (int start = text.indexOf('%'); start >= 0; start = text.indexOf('%', start + 1)) {
      int end = start + 1;
      while (end < text.length() && Character.isJavaIdentifierPart(text.charAt(end))) {
        end++;
      }
      String name =
          end - start > 3 && text.startsWith("%", end) ? text.substring(start + 1, end) : "";
      String json = name.isEmpty() ? null : Defines.of(sources).get(Defines.ENV + name);
      if (json != null) {
        edits.add(new Edit(start, end + 1, Escapes.textOrCode(json)));
        start = end;
      } else if ((name.startsWith("VITE_") || name.equals("PUBLIC_URL"))
          // A comment from an earlier tool's page often names it, and outlives the move to Vite.
          && text.lastIndexOf("<!--", start) <= text.lastIndexOf("-->", start)) {
        String message = "Nothing defines %" + name + "%, so it stays as written.";
        // Vite leaves a variable that is not set as it is, and pages test for that.
        sources.report(
            (name.equals("PUBLIC_URL") ? Diagnostic.error(message) : Diagnostic.warning(message))
                .in(page.path())
                .at(text, start)
                .withCure(
                    name.equals("PUBLIC_URL")
                        ? "Write %BASE_URL% for it and the slash that follows."
                        : "Put the variable into a .env file."));
      }
    }
    return edits;
  }

  private List<Edit> inlineModules(String text, Asset page, Sources sources) {
    List<Edit> edits = new ArrayList<>();
    FoundLinks found = null;
    for (Markup.Element element : new Markup(text).elements()) {
      LinkSpans.Span code = element.content();
      if (code == null
          || !element.is("script")
          || element.has("src")
          || Tags.scriptUse(element) != Use.MODULE) {
        continue;
      }
      found =
          found != null ? found : PAGES.find(Document.source(page.path()), text, sources.context());
      Tokens tokens = ScriptTokenizer.read(text, code.start(), code.end(), "js");
      if (needsBuilding(
          tokens, new ImportMap(found.importMap(), List.of()), page.path(), sources)) {
        String path =
            AssetPaths.withExtension(page.path(), "inline" + (edits.size() / 2 + 1) + ".js");
        // The code keeps its lines and columns, and its file is the page, so messages lead there.
        String before = text.substring(0, code.start());
        int lastLine = before.lastIndexOf('\n') + 1;
        String padding =
            before.substring(0, lastLine).replaceAll("[^\n]", "")
                + " ".repeat(before.length() - lastLine);
        String script = text.substring(code.start(), code.end());
        sources
            .context()
            .emit(
                page.withPath(path).withCharset(UTF_8).withText(padding + script + "\nexport {};"));
        boolean relative =
            found.base().isEmpty()
                && (!settings.layout().linksToSources() || settings.config().relativeLinks());
        String url =
            relative
                ? "./" + Urls.encode(AssetPaths.name(path))
                : settings.served().url() + Urls.encode(path);
        int name = element.start() + "<script".length();
        edits.add(new Edit(name, name, " src=\"" + url + "\""));
        edits.add(new Edit(code.start(), code.end(), script.replaceAll("[^\n]", "")));
      }
    }
    return edits;
  }

  private boolean needsBuilding(Tokens code, ImportMap map, String page, Sources sources) {
    if (InlineScripts.unbuildable(code) >= 0) {
      return true;
    }
    ScriptImports imports = new ScriptImports(sources, TsConfig.of(page, sources));
    for (Import one : Import.in(code)) {
      String name = one.specifier();
      if (one.form() != Import.Form.REQUIRE
          && !Urls.isAbsolute(name)
          && map.resolve(name) == null
          && (settings.layout().bundlesPageScripts()
              || (Urls.isPath(name)
                  ? AssetPaths.extension(name).isEmpty() && imports.find(name, page) != null
                  : imports.resolves(name, page)))) {
        return true;
      }
    }
    return settings.layout().bundlesPageScripts()
        && IntStream.range(0, code.size()).anyMatch(i -> ImportMeta.at(code, i) != null);
  }

  /** An app's one page is opened at any path, and its sources know nothing of the public path. */
  private List<Edit> links(String text, String page, Sources sources) {
    FoundLinks found =
        PAGES
            .find(Document.source(page), text, sources.context())
            .without(settings.compiling().external());
    List<Edit> edits = new ArrayList<>();
    for (FoundLinks.Link link : found.links()) {
      String url = link.url();
      if (Urls.isAbsolute(url)
          || (link.form() != FoundLinks.Form.PLAIN && link.form() != FoundLinks.Form.IN_CSS)) {
        continue;
      }
      List<String> paths = new ArrayList<>();
      boolean relative = !url.startsWith("/");
      if (relative) {
        Optional.ofNullable(AssetPaths.resolve(page, Urls.decode(url))).ifPresent(paths::add);
      }
      paths.addAll(new Aliases(sources).paths(Urls.decode(url), page));
      if (relative && !url.startsWith(".") && link.use().needsCompiling()) {
        paths.add(Libraries.FOLDER + url);
      }
      if (link.use() == Use.MODULE && AssetPaths.extension(url).isEmpty()) {
        // As in an import, the extension may be left out.
        ScriptImports imports = new ScriptImports(sources, TsConfig.of(page, sources));
        Optional.ofNullable(imports.find((relative ? "./" : "") + url, page)).ifPresent(paths::add);
      }
      for (String path : paths) {
        if (!FileTypes.isPage(path)
            && (sources.source(path) != null || sources.others().has(path))) {
          boolean stays =
              relative
                  && settings.config().relativeLinks()
                  && path.equals(AssetPaths.resolve(page, Urls.decode(url)));
          String start =
              settings.config().relativeLinks()
                      && found.base().isEmpty()
                      && settings.finish().publicPath().equals("/")
                  ? null
                  : settings.served().url();
          String published = Libraries.published(path);
          if (!stays) {
            edits.add(
                new Edit(
                    link.start(),
                    link.end(),
                    start == null
                        ? Urls.encode(ScriptLinks.relative(page, published))
                        : start + Urls.encode(published)));
          }
          break;
        }
      }
    }
    return edits;
  }
}
