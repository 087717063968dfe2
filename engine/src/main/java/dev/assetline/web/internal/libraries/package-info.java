/** The npm packages inside WebJars and mvnpm jars, and those in a {@code node_modules} folder. */
@NullMarked
package dev.assetline.web.internal.libraries;

import org.jspecify.annotations.NullMarked;
