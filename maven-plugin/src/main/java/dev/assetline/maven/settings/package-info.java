/** Turns a goal's parameters and Maven's model into the engine's settings. */
@NullMarked
package dev.assetline.maven.settings;

import org.jspecify.annotations.NullMarked;
