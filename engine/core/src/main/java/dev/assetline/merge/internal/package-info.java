/**
 * What the chunk store shares with the pipeline's split files: the notion of a file that comes in
 * numbered chunks. Not public API.
 */
@NullMarked
package dev.assetline.merge.internal;

import org.jspecify.annotations.NullMarked;
