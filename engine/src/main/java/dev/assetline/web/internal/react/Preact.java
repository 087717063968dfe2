package dev.assetline.web.internal.react;

import dev.assetline.web.internal.model.Framework;
import dev.assetline.web.internal.model.Sources;
import java.util.Map;

/** Preact, which takes JSX as React does. */
public record Preact() implements Framework {
  @Override
  public String name() {
    return "preact";
  }

  @Override
  public Map<String, String> jsxOptions(Sources sources) {
    return React.automaticRuntime(name(), "jsx-runtime/package.json", sources);
  }
}
