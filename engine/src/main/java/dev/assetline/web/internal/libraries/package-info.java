/** The npm packages inside WebJars and mvnpm jars. */
@NullMarked
package dev.assetline.web.internal.libraries;

import org.jspecify.annotations.NullMarked;
