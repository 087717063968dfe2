package dev.assetline.watch;

import static java.util.Objects.requireNonNull;

import io.methvin.watcher.visitor.FileTreeVisitor;
import java.io.IOException;
import java.nio.file.ClosedWatchServiceException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Events where each folder is watched by itself, as with inotify.
 *
 * <p>Left alone, directory-watcher walks every tree twice to register it. Here it walks nothing: we
 * keep the callback that it offers its visitor, and our own scan registers each folder through it.
 * Its tables are not thread-safe, so its loop is paused meanwhile.
 */
final class FolderEvents implements Events {
  private final Hints hints;
  private final EventLoop loop;

  /** Many links share most of their way, and each registration is a trip to another thread. */
  private Set<Path> watchedInThisPause = new HashSet<>();

  private FileTreeVisitor.@Nullable Callback register;

  FolderEvents(Hints hints) throws IOException {
    this.hints = hints;
    this.loop =
        new EventLoop(
            Events.library(Path.of("/"), hints, false)
                .fileTreeVisitor((folder, onFolder, onFile) -> visit(folder, onFolder))
                .build(),
            hints);
  }

  private void visit(Path folder, FileTreeVisitor.Callback onFolder) {
    if (loop.isCurrentThread()) {
      // The library's only word of a new folder is that it wants to walk it.
      hints.add(folder);
    } else {
      // Of the walks that the library asks for as it starts, the last one registers.
      register = onFolder;
    }
  }

  @Override
  public void watch(Path folder) throws IOException {
    loop.pause();
    try {
      requireNonNull(register).call(folder);
    } catch (ClosedWatchServiceException e) {
      // The library closes itself when its last folder goes.
      hints.markLost();
    }
  }

  @Override
  public void watchOnTheWay(Path folder) throws IOException {
    if (watchedInThisPause.add(folder)) {
      watch(folder);
    }
  }

  @Override
  public void resume() {
    watchedInThisPause = new HashSet<>();
    loop.resume();
  }

  @Override
  public void close() {
    loop.close();
  }
}
