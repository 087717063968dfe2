package dev.assetline.web.internal.react;

import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import dev.assetline.web.internal.model.settings.ProjectConfig;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Preact, which takes JSX as React does. */
public record Preact() implements Framework {
  @Override
  public String name() {
    return "preact";
  }

  @Override
  public Set<String> plugins() {
    return Set.of("@preact/preset-vite");
  }

  @Override
  public List<String> options(String plugin) {
    return List.of(
        "devtoolsInProd",
        "devToolsEnabled",
        "prefreshEnabled",
        "reactAliasesEnabled=true",
        "prerender.enabled=false");
  }

  @Override
  public List<ProjectConfig.Alias> aliases() {
    return List.of(
        new ProjectConfig.Alias("react/jsx-runtime", false, "preact/jsx-runtime"),
        new ProjectConfig.Alias("react-dom/test-utils", false, "preact/test-utils"),
        new ProjectConfig.Alias("react-dom", false, "preact/compat"),
        new ProjectConfig.Alias("react", false, "preact/compat"));
  }

  @Override
  public Map<String, String> jsxOptions(Sources sources) {
    return React.automaticRuntime(name(), "jsx-runtime/package.json", sources);
  }
}
