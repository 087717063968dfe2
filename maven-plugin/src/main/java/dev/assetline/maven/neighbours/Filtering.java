package dev.assetline.maven.neighbours;

import dev.assetline.asset.AssetException;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import dev.assetline.web.host.CopyRule;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Locale;
import org.apache.maven.shared.filtering.DefaultMavenFileFilter;
import org.apache.maven.shared.filtering.FilterWrapper;
import org.apache.maven.shared.filtering.MavenFilteringException;
import org.apache.maven.shared.filtering.MavenResourcesExecution;
import org.codehaus.plexus.util.FileUtils;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/** Maven's resource filtering, with the settings of the plugin that does it. */
public final class Filtering implements CopyRule.Filter {
  private final MavenModule module;

  private final Dom dom;
  private final Xpp3Dom config;
  private final boolean war;

  public Filtering(MavenModule module, boolean war) {
    this.module = module;

    this.war = war;
    this.dom = new Dom(module);
    this.config =
        war
            ? new War(module).configuration()
            : dom.configuration("maven-resources-plugin", "default-resources");
  }

  private Charset charset() {
    String standard =
        module
            .project()
            .getProperties()
            .getProperty("project.build.sourceEncoding", Charset.defaultCharset().name());
    return Charset.forName(dom.text(config, war ? "resourceEncoding" : "encoding", standard));
  }

  /** One at a time, since it reads Maven's model. */
  @Override
  public synchronized byte[] apply(Path file, byte[] bytes) throws IOException {
    if (dom.texts(config, "nonFilteredFileExtensions")
        .contains(FileUtils.extension("" + file.getFileName()).toLowerCase(Locale.ROOT))) {
      return bytes;
    }
    Charset charset = charset();
    Reader in = new StringReader(new String(bytes, charset));
    try {
      for (FilterWrapper wrapper :
          new DefaultMavenFileFilter(new DefaultBuildContext())
              .getDefaultFilterWrappers(request())) {
        in = wrapper.getReader(in);
      }
    } catch (MavenFilteringException e) {
      throw new AssetException("Maven's filtering fails: " + e.getMessage());
    }
    StringWriter out = new StringWriter();
    in.transferTo(out);
    return out.toString().getBytes(charset);
  }

  private MavenResourcesExecution request() {
    MavenResourcesExecution request = new MavenResourcesExecution();
    request.setMavenProject(module.project());
    request.setMavenSession(module.session());
    request.setFilters(dom.texts(config, "filters"));
    request.setInjectProjectBuildFilters(war || flag("useBuildFilters", true));
    request.setEscapeWindowsPaths(
        war ? flag("escapedBackslashesInFilePath", false) : flag("escapeWindowsPaths", true));
    request.setSupportMultiLineFiltering(flag("supportMultiLineFiltering", true));
    String escape = dom.text(config, "escapeString", "");
    request.setEscapeString(escape.isEmpty() ? null : escape);
    request.setDelimiters(
        new LinkedHashSet<>(dom.texts(config, "delimiters")), flag("useDefaultDelimiters", true));
    return request;
  }

  private boolean flag(String name, boolean otherwise) {
    return Boolean.parseBoolean(dom.text(config, name, String.valueOf(otherwise)));
  }
}
