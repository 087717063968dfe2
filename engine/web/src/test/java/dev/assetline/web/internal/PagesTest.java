package dev.assetline.web.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.asset.Asset;
import dev.assetline.internal.Trees;
import dev.assetline.web.internal.links.Integrity;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PagesTest extends SiteFixture {
  @BeforeEach
  void writeTargets() {
    List.of("img/a.png", "img/b c.png", "img/50%#é.png").forEach(path -> write(path, path));
    write("css/app.scss", "a{b:c}");
    write("js/app.ts", "alert(1)");
  }

  private static String linked(String page) {
    return page.replace("app.scss", "app.H.css")
        .replace("app.css", "app.H.css")
        .replace("app.ts", "app.H.js")
        .replace(".png", ".H.png");
  }

  @Test
  void everyKindOfLinkIsRewrittenAndEveryOtherByteStays() throws Exception {
    String page =
        """
        <!DOCTYPE html>\r
        <HTML><Link REL=stylesheet HREF = '/css/app.scss?v=1&amp;x#y'><link href=../css/app.css>
        <meta property="og:image" content="/img/a.png"><meta name=twitter:image content=../img/a.png>
        <style>@import "/css/app.css"; p > a { background: URL( ../img/a.png ) }</style>
        <noscript><img src="../img/a.png"></noscript>
        <img srcset="/img/a.png, /img/b%20c.png 2x,data:image/x,a 3x" alt="a & b" src=" /img/50%25%23%C3%A9.png ">
        <video poster=/img/a.png></video><td style="color:red;background:url(&quot;/img/a.png&quot;)">
        <svg><use xlink:href="/img/a.png#i"/></svg><a href="/img/a.png" download>é</a>
        <SCRIPT src="../js/app.ts"></SCRIPT>
        """;
    String untouched =
        """
        <!-- <img src="/img/a.png"> --><script>if (a<b) x = '<img src="/img/a.png">'</script>
        <textarea><img src="/img/a.png"></textarea><p title="/img/a.png"><a href="/login">
        <a href="https://other.example/img/a.png"><a href="#top"><a href=""><img src="/theirs.png">
        """;
    write("sub/index.html", page + untouched + page);
    build();
    assertThat(output("sub/index.html"))
        .isEqualTo((linked(page) + untouched + linked(page)).strip());
    assertThat(warnings()).isEmpty();
  }

  @Test
  void thePublicPathAndABaseElementDecideWhichLinksAreOurs() throws Exception {
    settings.publicPath("https://cdn.example/s");
    write(
        "a.html",
        "<base href=/s/img/><img src=a.png><img src=/s/img/a.png><img src=https://cdn.example/s/img/a.png><img src=/img/a.png>");
    build();
    assertThat(output("a.html"))
        .isEqualTo(
            "<base href=/s/img/><img src=a.H.png><img src=/s/img/a.H.png><img src=https://cdn.example/s/img/a.H.png><img src=/img/a.png>");
  }

  @Test
  void integrityMatchesTheWrittenFileAndReplacesAnOldValue() throws Exception {
    settings.integrity(true);
    settings.maps(SiteSettings.Maps.LINKED);
    write(
        "a.html",
        "<script src=js/app.ts></script><link rel='stylesheet' integrity='old' href='css/app.css'/><a href=js/app.ts>");
    build();
    String script = Integrity.of(Asset.of("x", file(name("js/app.js"))));
    String style = Integrity.of(Asset.of("x", file(name("css/app.css"))));
    assertThat(output("a.html"))
        .isEqualTo(
            "<script src=js/app.H.js integrity=\""
                + script
                + "\"></script><link rel='stylesheet' integrity=\""
                + style
                + "\" href='css/app.H.css'/><a href=js/app.H.js>");
    assertThat(manifest("js/app.js").get("integrity").getAsString()).isEqualTo(script).hasSize(71);
  }

  @Test
  void aWebManifestsIconsAreRewritten() throws Exception {
    write(
        "site.webmanifest",
        "{\"name\":\"<é>\",\"icons\":[{\"src\":\"img/a.png\"}],\"shortcuts\":[{\"icons\":[{\"src\":\"/img/b c.png\"}]}]}");
    build();
    assertThat(name("site.webmanifest")).isEqualTo("site.webmanifest");
    assertThat(output("site.webmanifest"))
        .contains("\"<é>\"", "\"img/a.H.png\"", "\"/img/b%20c.H.png\"");
  }

  private String template(String name, String text) throws InterruptedException {
    Trees.write(dir, "templates/" + name, text.getBytes(ISO_8859_1));
    settings.templates(
        List.of(
            new SiteSettings.Templates(
                dir.resolve("templates"), path -> true, dir.resolve("classes"), null)));
    build();
    assertThat(Trees.read(dir.resolve("templates"))).containsEntry(name, text);
    return withoutHashes(Trees.read(dir.resolve("classes")).get(name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<link th:href=\"@{/css/app.css}\" href=\"../static/x.css\"><p th:text=\"${a < b}\">[[${x}]] é</p>",
        "<img data-th-src=\"${big} ? @{/img/a.png(v=${v})} : @{'/img/a.png'}\"><script th:src='@{~/js/app.ts}'></script>",
        "<#if a gt 1><link <#if p>media=\"x\"</#if> href=\"/css/app.scss?v=${v}\"></#if><@m a=1/>",
        "{{#items}}<tr><td><img src=\"/img/a.png\" alt=\"{{t \"x\"}}\"></td></tr>{{/items}}{{> footer}}",
        "{#for i in list}<img src=\"img/a.png\" alt=\"{i.name}\">{/for}{! note !}",
        "<%@ page x=\"<b>\" %><link href=\"${pageContext.request.contextPath}/css/app.css\"><img src=\"<%= request.getContextPath() %>/img/a.png\">",
        "<link href=\"<c:url value=\"/css/app.css\"/>\"><c:url var='u' value='/img/a.png'><c:param name=\"a\"/></c:url>",
        "<img alt=\"<fmt:message key=\"a\"/>\" src=\"${root}/img/a.png\"><link <c:if test=\"${a > 1}\">href=\"/css/app.css\"</c:if>>",
        "<img src=\"<%= base %>img/a.png\"><img src=\"<#if x>/img/a.png<#else>/js/app.ts</#if>\">",
        "<link href=\"<@spring.url '/css/app.css'/>\"><img src=\"${rc.getContextUrl('/img/a.png')}\">",
        "<p th:replace=\"~{f :: card(@{/img/a.png})}\">[[@{|/img/a.png|}]]<img th:src=\"'/img/a.png'\">",
        "<img th:src=\"|${cdn}/img/a.png|\"><img th:src=\"@{${ok} ? '/img/a.png' : '/img/a.png'}\">",
        "<link href=\"#{request.contextPath}/css/app.css\"><img src=\"$!{ctx}/img/a.png\">",
        "<link href=\"$ctx/css/app.css\"><script src=\"$url.site/js/app.ts\"></script><img src='$r.getContextPath()/img/a.png'>",
        "<link href=\"{rootPath}/css/app.css\"><p style=\"background: url({config:root}/img/a.png)\">",
        "<script type=importmap>{\"imports\": {\"a\": \"${root}/js/app.ts\"}}</script>",
        "<script>f({a:{b:`${x`}})</script><img src=\"/img/a.png\">}"
      })
  void templateSyntaxPassesThroughWhileItsLinksAreRewritten(String text) throws Exception {
    assertThat(template("sub/page.html", text)).isEqualTo(linked(text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "th:src=\"@{/js/x/page.js(v=1)}\"",
        "src=\"${root}/js/x/page.js\"",
        "src=\"<c:url value='/js/x/page.js'/>\""
      })
  void theTagForAScriptsStylesHasTheTemplatesOwnSyntax(String source) throws Exception {
    write("js/x/page.js", "import './look.css'");
    write("js/x/look.css", "a{b:c}");
    assertThat(template("a.html", "<script defer " + source + "></script>"))
        .isEqualTo(
            "<link rel=\"stylesheet\" "
                + source.replace("src", "href").replace(".js", ".H.css")
                + " /><script defer "
                + source.replace(".js", ".H.js")
                + "></script>");
  }

  @Test
  void theTagHasTheScriptsConditionAndIsNotPutBesideAFragment() throws Exception {
    write("main.js", "import './css/app.scss'");
    assertThat(template("a.html", "<script th:if=\"${admin}\" src=/main.js></script>"))
        .startsWith("<link rel=\"stylesheet\" href=/main.H.css th:if=\"${admin}\" />");
    assertThatThrownBy(() -> template("a.html", "<script th:fragment=s src=/main.js></script>"))
        .hasMessageContaining("the page does not link main.css");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<script type=module>import {f} from '<c:url value=\"/js/api.js\"/>'</script>",
        "<script type=module>import {f} from '[(@{/js/api.js})]'</script>",
        "<p onclick=\"import('/js/api.js').then(m => m.f())\">\n## <script src=/x/y/broken.js></script>"
      })
  void whatATemplateImportsKeepsItsExports(String text) throws Exception {
    write("js/api.js", "export const f = 1");
    write("x/y/broken.js", "import 'gone'");
    assertThat(template("a.vm", text)).contains("/js/api.H.js");
    assertThat(output("js/api.js")).contains("as f}");
    assertThat(warnings()).doesNotContain("import map");
  }

  @Test
  void noTagIsAddedWhereThePageLinksTheImportedStylesheetItself() throws Exception {
    write("main.js", "import './css/app.scss'");
    write("a.html", "<link rel=stylesheet href=css/app.css><script src=main.js></script>");
    build();
    assertThat(output("a.html")).containsOnlyOnce("<link");
  }

  @Test
  void drawingsThatLinkEachOtherInARingKeepThoseLinksPlain() throws Exception {
    write(
        "a.svg",
        "<svg><a href='b.svg'/><image xlink:href='img/a.png'/><style>@import 'ring.css';</style></svg>");
    write("b.svg", "<svg><use href='a.svg#x'/></svg>");
    write("ring.css", "a{b:url(a.svg)}");
    build();
    assertThat(output("a.svg")).contains("'b.svg'", "'img/a.H.png'", "'ring.css'");
    assertThat(output("b.svg")).contains("'a.svg#x'");
    assertThat(output("ring.css")).isEqualTo("a{b:url(a.H.svg)}");
  }

  @Test
  void linksThatAreBuiltAtRunTimeStay() throws Exception {
    String text =
        "<img src=\"/x/${n}/img/a.png\"><img src=\"/img/{{n}}.png\"><img th:src=\"${x} + '/img/a.png'\"><%-- <img src=\"/img/a.png\"> --%>";
    assertThat(template("a.jsp", text)).isEqualTo(text);
  }

  @Test
  void liveReloadGoesIntoWholePagesOnly() throws Exception {
    settings.liveReload("http://localhost:1/live.js");
    write("whole.html", "<body><script>'</body>'</script><p></BODY></html>");
    write("terse.html", "<!doctype html><p>");
    write("fragment.html", "<p>");
    build();
    assertThat(output("whole.html"))
        .contains("<p><script src=\"http://localhost:1/live.js\"")
        .endsWith("</script></BODY></html>");
    assertThat(output("terse.html")).contains("live.js");
    assertThat(output("fragment.html")).isEqualTo("<p>");
  }
}
