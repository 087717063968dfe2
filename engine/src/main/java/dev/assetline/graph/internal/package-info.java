/** What the web steps ask of a pipeline beyond its API. */
@NullMarked
package dev.assetline.graph.internal;

import org.jspecify.annotations.NullMarked;
