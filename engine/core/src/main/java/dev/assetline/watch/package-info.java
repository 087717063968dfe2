/**
 * Tells what changed on disk. Start at {@link dev.assetline.watch.Watcher}.
 *
 * <p>Whatever finds, folds or times changes belongs here; what a change means to a build does not.
 * A file event only says where to look: each change is a difference between the disk and a
 * snapshot.
 */
@NullMarked
package dev.assetline.watch;

import org.jspecify.annotations.NullMarked;
