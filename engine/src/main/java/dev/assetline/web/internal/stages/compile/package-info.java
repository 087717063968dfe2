/** The stages that decide what to compile, and compile it. */
@NullMarked
package dev.assetline.web.internal.stages.compile;

import org.jspecify.annotations.NullMarked;
