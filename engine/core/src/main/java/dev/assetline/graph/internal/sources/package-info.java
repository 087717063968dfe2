/** The files of a pipeline's inputs as assets, and the digests of files outside them. */
@NullMarked
package dev.assetline.graph.internal.sources;

import org.jspecify.annotations.NullMarked;
