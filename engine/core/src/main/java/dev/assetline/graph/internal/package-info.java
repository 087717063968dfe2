/** What the engine's own steps and its dev server ask of a pipeline beyond its API. */
@NullMarked
package dev.assetline.graph.internal;

import org.jspecify.annotations.NullMarked;
