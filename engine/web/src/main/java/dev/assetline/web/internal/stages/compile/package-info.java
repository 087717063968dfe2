/** The compile stage, which puts what a browser can use in the place of the sources. */
@NullMarked
package dev.assetline.web.internal.stages.compile;

import org.jspecify.annotations.NullMarked;
