package dev.assetline.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.ResourceLock;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One visitor comes back to a reproducible jar, whose files have the same date in each release. */
@ResourceLock(Lanes.MAVEN)
class TwoReleasesIT {
  /** The plain names of the files whose content has come over the network. */
  private static final String DOWNLOADED =
      "performance.getEntriesByType('resource').filter(r => r.transferSize > 300).map(r => r.name.split('/').pop().split('.')[0]).sort().join()";

  @TempDir Path dir;

  @ParameterizedTest
  @CsvSource({
    "3.5.16, starter-thymeleaf, plain, js/app.ts, src/main/resources/templates/index.html, ''",
    "4.2.0, starter, react, js/main.tsx, src/main/assets/index.html, settings/ada.lovelace"
  })
  void theVisitorSeesTheSecondAtOnceAndAnOpenTabRecovers(
      String version, String starter, String template, String script, String page, String route)
      throws Exception {
    BootApp boot = new BootApp(dir, version, starter);
    Project project =
        boot.project.replace(
            "pom.xml",
            "<dependencies>",
            "<properties><project.build.outputTimestamp>2020-01-01T00:00:00Z</project.build.outputTimestamp></properties><dependencies>");
    project.mvn(BootApp.INIT, "-Dassets.template=" + template);
    String entry = Project.ASSETS + script;
    project
        .replace("pom.xml", "<compress>", "<publicDirectory>public</publicDirectory><compress>")
        .write("public/de.json", "\"eins\"")
        .write("public/en.json", "\"one\"")
        .write(Project.ASSETS + "js/app/kept.ts", "export default 'kept';")
        .write(Project.ASSETS + "js/app/route.ts", "export default 'first';")
        .write(
            entry,
            project.read(entry)
                + """
            const text = (name: string) => fetch(name + '.json').then(reply => reply.json());
            Promise.all([text('de'), text('en'), import('./app/kept').then(module => module.default)]).then(all => Object.assign(window, {all}));
            Object.assign(window, {route: () => import('./app/route').then(module => Object.assign(window, {shown: module.default}))});
            """)
        .mvn("package");
    String address = boot.url("/anywhere/" + route);
    try (Browser browser = new Browser()) {
      try (Running unused = boot.jar("--spring.mvc.problemdetails.enabled=true")) {
        browser.open(address).shows("document.title + all", "Welcomeeins,one,kept").hasNoErrors();
        browser.openTab(address);
        browser.shows("all + ''", "eins,one,kept").shows(DOWNLOADED, "");
      }
      project
          .write("public/de.json", "\"zwei\"")
          .replace(page, "Welcome", "Welkome")
          .write(Project.ASSETS + "js/app/route.ts", "export default 'second';")
          .mvn("package");
      try (Running app = boot.jar("--spring.mvc.problemdetails.enabled=true")) {
        browser
            .open("about:blank")
            .open(address)
            .shows("document.title + all", "Welkomezwei,one,kept")
            .hasNoErrors();
        browser.shows(
            DOWNLOADED,
            Stream.of(script.replaceAll(".*/|\\..*", ""), "de", "imports")
                .sorted()
                .collect(Collectors.joining(",")));
        browser.inFirstTab().shows("document.title", "Welcome").evaluate("void route()");
        browser.shows("document.title + all", "Welkomezwei,one,kept").evaluate("void route()");
        browser.shows("shown", "second");
        assertThat(project.mvn("assets:verify", "-Dassets.url=" + boot.url("/anywhere")))
            .doesNotContain("[WARNING]");
        assertThat(app.log()).doesNotContain("ERROR");
      }
      try (Running unused =
          boot.jar(
              "--assetline.enabled=false",
              "--spring.web.resources.chain.enabled=true",
              "--spring.web.resources.chain.compressed=true")) {
        String[] verify = {"assets:verify", "-Dassets.url=" + boot.url("/anywhere")};
        // Only the starter leads a single page's links from the root to the context path.
        assertThat(route.isEmpty() ? project.mvn(verify) : project.mvnFails(verify))
            .contains(
                "may be cached for good",
                "may be used again with no check",
                "by a date that is older than the build",
                "though a smaller Brotli copy")
            .contains(route.isEmpty() ? "/de.json" : "got a 404 in the place of its page");
      }
    }
  }
}
