/** Edits a pom, and writes a first site. */
@NullMarked
package dev.assetline.maven.scaffold;

import org.jspecify.annotations.NullMarked;
