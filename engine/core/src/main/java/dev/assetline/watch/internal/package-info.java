/** What a pipeline asks of a watcher beyond its API. */
@NullMarked
package dev.assetline.watch.internal;

import org.jspecify.annotations.NullMarked;
