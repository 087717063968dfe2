package dev.assetline.maven.settings;

import dev.assetline.web.internal.model.settings.SettingsBuilder;
import java.nio.file.Path;
import java.util.List;

/**
 * The settings of the pom, with what the project's own configuration adds to them.
 *
 * @param files for a watch, those whose change calls for reading that again
 */
public record Completed(SettingsBuilder settings, List<Path> files) {}
