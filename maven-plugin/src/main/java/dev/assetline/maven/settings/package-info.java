/** Reads from the project what the parameters do not say: its folders, templates and libraries. */
@NullMarked
package dev.assetline.maven.settings;

import org.jspecify.annotations.NullMarked;
