package dev.assetline.web.internal.model;

import dev.assetline.graph.Context;
import dev.assetline.web.internal.libraries.Jars;
import dev.assetline.web.internal.libraries.Libraries;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.model.settings.Services;
import dev.assetline.web.internal.model.settings.SettingsBuilder;
import dev.assetline.web.internal.model.settings.SiteSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is known of a site before any file is read. */
public record SiteModel(
    SiteSettings settings,
    Services services,
    FileTypes types,
    Conventions conventions,
    Jars jars,
    @Nullable LockedPackages locked,
    List<LinkFinder> finders,
    List<Framework> frameworks,
    List<StyleStep> styleSteps) {

  /** The same tools and libraries, for a second pipeline. */
  public SiteModel with(SettingsBuilder builder) {
    SiteSettings other = builder.build();
    return new SiteModel(
        other,
        builder.services(),
        types,
        new Conventions(other, types),
        jars,
        locked,
        finders,
        frameworks,
        styleSteps);
  }

  /** The libraries as one job sees them. */
  public Libraries libraries(Context context) {
    return new Libraries(jars, settings.packages().nodeModules(), locked, context);
  }

  /** The languages and the frameworks. */
  public List<Extension> extensions() {
    List<Extension> all = new ArrayList<>(types.languages());
    all.addAll(frameworks);
    return all;
  }

  /** The finder that reads a file; null if none does. */
  public @Nullable LinkFinder finder(Document document) {
    for (LinkFinder finder : finders) {
      if (finder.reads(document)) {
        return finder;
      }
    }
    return null;
  }
}
