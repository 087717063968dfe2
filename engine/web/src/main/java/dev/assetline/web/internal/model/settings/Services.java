package dev.assetline.web.internal.model.settings;

import dev.assetline.web.host.Host;
import dev.assetline.web.internal.tools.Artifacts;

/**
 * Whom a build can ask. None of this is part of the {@link SettingsKey}: a job records what the
 * environment has answered, and the others say where tools come from, not which.
 */
public record Services(Host host, Environment environment, Artifacts artifacts) {}
