package dev.assetline.watch;

import dev.assetline.internal.FileStamp;
import io.methvin.watcher.DirectoryWatcher;
import io.methvin.watcher.hashing.FileHasher;
import io.methvin.watchservice.MacOSXListeningWatchService;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events where one watch covers a whole tree, as on macOS and Windows. */
final class TreeEvents implements Events {
  private final Hints hints;
  private final boolean mac;
  private final Map<Path, Watch> watches = new HashMap<>();

  private record Watch(FileStamp folder, EventLoop loop) {}

  /** The library's default holds events back for half a second, and hashes every file. */
  private static final class Prompt implements MacOSXListeningWatchService.Config {
    @Override
    public double latency() {
      return 0.005;
    }

    @Override
    public @Nullable FileHasher fileHasher() {
      return null;
    }
  }

  TreeEvents(Hints hints, boolean mac) {
    this.hints = hints;
    this.mac = mac;
  }

  @Override
  public void watch(Path folder) throws IOException {
    for (Path above = folder.getParent(); above != null; above = above.getParent()) {
      if (watches.containsKey(above)) {
        return;
      }
    }
    FileStamp stamp = FileStamp.ofEntry(folder);
    Watch old = watches.get(folder);
    if (stamp == null || (old != null && old.folder().matches(stamp))) {
      return;
    }
    if (old != null) {
      watches.remove(folder);
      old.loop().close();
    }
    DirectoryWatcher.Builder library = Events.library(folder, hints, true);
    if (mac) {
      library.watchService(new MacOSXListeningWatchService(new Prompt()));
    }
    EventLoop loop = new EventLoop(library.build(), hints);
    try {
      loop.pause();
    } catch (IOException e) {
      loop.close();
      throw e;
    }
    loop.resume();
    watches.put(folder, new Watch(stamp, loop));
  }

  /** A watch above a root would cover the whole disk. The regular check of the roots stands in. */
  @Override
  public void watchOnTheWay(Path folder) {}

  /** Nothing is held back, since each tree has a loop of its own. */
  @Override
  public void resume() {}

  @Override
  public void close() {
    watches.values().forEach(watch -> watch.loop().close());
    watches.clear();
  }
}
