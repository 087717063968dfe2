/**
 * Numbered chunks into one file, under a lock. {@link dev.assetline.merge.ChunkStore} takes chunks
 * from any number of threads and processes and merges each file once. Nothing here knows of assets,
 * the pipeline or Maven.
 */
@NullMarked
package dev.assetline.merge;

import org.jspecify.annotations.NullMarked;
