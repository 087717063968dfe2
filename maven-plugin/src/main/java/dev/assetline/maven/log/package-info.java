/** What a build and a watch print. */
@NullMarked
package dev.assetline.maven.log;

import org.jspecify.annotations.NullMarked;
