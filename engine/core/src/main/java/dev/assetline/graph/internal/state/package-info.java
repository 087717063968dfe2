/** Memos on the disk: in a project's build folder, and in the cache that its checkouts share. */
@NullMarked
package dev.assetline.graph.internal.state;

import org.jspecify.annotations.NullMarked;
