package dev.assetline.web.internal;

import dev.assetline.web.internal.model.StyleStep;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.List;

/** Lets tests in other packages build a site with steps after its stylesheet compilers. */
public final class SteppedSite {
  private SteppedSite() {}

  public static Site of(SiteSettings settings, StyleStep step) {
    return new Site(new Toolchain(settings, List.of(), List.of(), List.of(step)));
  }
}
