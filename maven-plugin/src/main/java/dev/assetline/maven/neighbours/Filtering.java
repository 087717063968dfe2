package dev.assetline.maven.neighbours;

import dev.assetline.asset.Asset;
import dev.assetline.asset.AssetException;
import dev.assetline.graph.Context;
import dev.assetline.graph.Transform;
import dev.assetline.internal.AssetPaths;
import dev.assetline.maven.module.Dom;
import dev.assetline.maven.module.MavenModule;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Properties;
import org.apache.maven.shared.filtering.DefaultMavenFileFilter;
import org.apache.maven.shared.filtering.FilterWrapper;
import org.apache.maven.shared.filtering.MavenFilteringException;
import org.apache.maven.shared.filtering.MavenResourcesExecution;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.sonatype.plexus.build.incremental.DefaultBuildContext;

/**
 * Maven's resource filtering, with the settings of the plugin that does it. We rewrite the source
 * of a template, since its copy may be our own earlier one, and so must filter it too.
 */
public final class Filtering implements Transform {
  private final MavenModule module;
  private final List<ResourceRule> rules;
  private final Dom dom;
  private final Xpp3Dom config;
  private final boolean war;
  private final Charset charset;

  public Filtering(MavenModule module, List<ResourceRule> rules, boolean war) {
    this.module = module;
    this.rules = rules;
    this.war = war;
    this.dom = new Dom(module);
    this.config =
        war
            ? new War(module).configuration()
            : dom.configuration("maven-resources-plugin", "default-resources");
    Properties properties = module.project().getProperties();
    String standard =
        properties.getProperty("project.build.sourceEncoding", Charset.defaultCharset().name());
    this.charset =
        Charset.forName(dom.text(config, war ? "resourceEncoding" : "encoding", standard));
  }

  @Override
  public Asset apply(Asset asset, Context context) throws IOException {
    Path file = asset.file().orElseThrow();
    boolean filtered = rules.stream().anyMatch(rule -> rule.filtering() && rule.copies(file));
    return filtered ? asset.withBytes(filter(file, asset.bytes())) : asset;
  }

  /** One at a time, since it reads Maven's model. */
  public synchronized byte[] filter(Path file, byte[] bytes) throws IOException {
    if (dom.texts(config, "nonFilteredFileExtensions")
        .contains(AssetPaths.type("" + file.getFileName()))) {
      return bytes;
    }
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
