/** The module that a goal runs in, and the means to read its pom and parameters. */
@NullMarked
package dev.assetline.maven.module;

import org.jspecify.annotations.NullMarked;
