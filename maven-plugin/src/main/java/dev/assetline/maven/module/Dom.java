package dev.assetline.maven.module;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.PluginParameterExpressionEvaluator;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** Reads the configuration of plugins, ours and others. */
public record Dom(MavenModule module) {

  /** The configuration of one of Maven's own plugins, in the given execution if it has that. */
  public Xpp3Dom configuration(String artifactId, String executionId) {
    Plugin plugin = module.project().getPlugin("org.apache.maven.plugins:" + artifactId);
    PluginExecution execution =
        plugin == null ? null : plugin.getExecutionsAsMap().get(executionId);
    Object dom = execution == null ? null : execution.getConfiguration();
    dom = dom == null && plugin != null ? plugin.getConfiguration() : dom;
    return dom instanceof Xpp3Dom given ? given : new Xpp3Dom("configuration");
  }

  public static List<Xpp3Dom> children(Xpp3Dom dom, String name) {
    Xpp3Dom child = dom.getChild(name);
    return child == null ? List.of() : List.of(child.getChildren());
  }

  /** The items of a text that commas separate. */
  public static List<String> items(String text) {
    return Stream.of(text.split(",", -1))
        .map(String::strip)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  public String text(Xpp3Dom dom, String name, String otherwise) {
    Xpp3Dom child = dom.getChild(name);
    return evaluate(child == null || child.getValue() == null ? otherwise : child.getValue());
  }

  public List<String> texts(Xpp3Dom dom, String name) {
    List<String> texts = new ArrayList<>();
    for (Xpp3Dom child : children(dom, name)) {
      texts.add(Objects.requireNonNullElse(child.getValue(), ""));
    }
    return texts;
  }

  public Path path(Xpp3Dom dom, String name, String otherwise) {
    return module.base().resolve(text(dom, name, otherwise)).normalize();
  }

  /**
   * The element's children, and the values that Maven would inject, properties set during the build
   * too.
   */
  public String describe(Xpp3Dom dom) {
    StringBuilder text = new StringBuilder(dom.getName());

    text.append(
            dom.getValue() == null ? "" : "=" + URLEncoder.encode(evaluate(dom.getValue()), UTF_8))
        .append('[');
    for (Xpp3Dom child : dom.getChildren()) {
      text.append(child.getAttribute("implementation")).append(' ').append(describe(child));
    }
    return text.append(']').toString();
  }

  /** With the properties filled in that have a value. */
  public String evaluate(String text) {
    try {
      Object value =
          text.contains("${")
              ? new PluginParameterExpressionEvaluator(module.session(), module.execution())
                  .evaluate(text)
              : text;
      return value == null ? text : value.toString();
    } catch (ExpressionEvaluationException e) {
      return text;
    }
  }

  /** The child of that name, which is created if need be. */
  public static Xpp3Dom child(Xpp3Dom parent, String name) {
    Xpp3Dom child = parent.getChild(name);
    if (child == null) {
      child = new Xpp3Dom(name);
      parent.addChild(child);
    }
    return child;
  }

  public static void prepend(Xpp3Dom parent, Xpp3Dom first) {
    List<Xpp3Dom> others = List.of(parent.getChildren());
    while (parent.getChildCount() > 0) {
      parent.removeChild(0);
    }
    parent.addChild(first);
    others.forEach(parent::addChild);
  }

  public static Xpp3Dom element(String name, String value) {
    Xpp3Dom element = new Xpp3Dom(name);
    element.setValue(value);
    return element;
  }
}
