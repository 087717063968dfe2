/**
 * The incremental transform graph. A {@link dev.assetline.graph.Pipeline} is a list of stages over
 * immutable assets; what a job reads is recorded, and it runs again only when that has changed.
 */
@NullMarked
package dev.assetline.graph;

import org.jspecify.annotations.NullMarked;
