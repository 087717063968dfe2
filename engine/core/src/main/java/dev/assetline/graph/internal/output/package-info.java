/** Keeps a directory equal to a pipeline's results, so that no file is ever half written. */
@NullMarked
package dev.assetline.graph.internal.output;

import org.jspecify.annotations.NullMarked;
