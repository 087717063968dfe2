package dev.assetline.web.internal;

import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.web.internal.libraries.LockedPackages;
import dev.assetline.web.internal.model.SiteModel;
import java.util.Optional;

/** A watch runs for hours, so each wave checks anew the unpacked libraries that it reads. */
record CacheChecks(SiteModel site) implements Listener {
  @Override
  public void waveFinished(Wave wave) {
    site.jars().forgetChecks();
    Optional.ofNullable(site.locked()).ifPresent(LockedPackages::forgetChecks);
  }
}
