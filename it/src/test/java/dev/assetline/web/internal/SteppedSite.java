package dev.assetline.web.internal;

import dev.assetline.web.internal.model.StyleStep;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import java.util.List;

/** Lets tests in other packages build a site with steps after its stylesheet compilers. */
public final class SteppedSite {
  private SteppedSite() {}

  public static SitePipeline of(SettingsBuilder settings, StyleStep step) {
    return new SitePipeline(new Toolchain(settings, List.of(), List.of(), List.of(step)));
  }
}
