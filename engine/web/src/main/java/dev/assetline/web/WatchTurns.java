package dev.assetline.web;

import dev.assetline.asset.AssetException;
import dev.assetline.graph.Listener;
import dev.assetline.graph.Wave;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.PathLock;
import dev.assetline.web.host.Host;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.System.Logger.Level;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A watch's locks: one says who watches the site, and the other makes it take turns with builds.
 */
final class WatchTurns implements Listener, AutoCloseable {
  private static final String PURPOSE = "mvn assets:watch";

  private final Places places;
  private final Host host;
  private @Nullable PathLock claim;
  private volatile @Nullable PathLock turn;

  WatchTurns(Places places, Host host) {
    this.places = places;
    this.host = host;
  }

  /** Throws an AssetException if another watch has the site. */
  void requireClaim() throws IOException {
    if (!claim()) {
      String holder = PathLock.holder(places.watchLock()).orElse("another process");
      throw new AssetException(
          places.application.name()
              + " is already watched by "
              + holder
              + ". Stop that one first.");
    }
  }

  /** Takes the lock that says who watches, again if {@code mvn clean} has deleted it. */
  private synchronized boolean claim() throws IOException {
    if (claim == null || !claim.isIntact()) {
      release(claim);
      claim = PathLock.tryAcquire(places.watchLock(), PURPOSE).orElse(null);
    }
    return claim != null;
  }

  @Override
  public void beforeWrite() {
    try {
      Consumer<String> waiting = holder -> host.log(Level.INFO, "Waiting for " + holder);
      // Two watches would undo each other's output for ever, so the one that lost its lock waits.
      if (!claim()) {
        PathLock regained = PathLock.acquire(places.watchLock(), PURPOSE, waiting);
        synchronized (this) {
          claim = regained;
        }
      }
      turn = PathLock.acquire(places.packagingLock(), PURPOSE, waiting);
      places.watchMark().toFile().createNewFile();
    } catch (InterruptedIOException stopping) {
      // The thread stays interrupted, so nothing is written.
    } catch (IOException e) {
      host.log(Level.WARNING, "Cannot take turns with other builds: " + FileErrors.reason(e));
    }
  }

  @Override
  public void waveFinished(Wave wave) {
    release(turn);
    turn = null;
  }

  private static void release(@Nullable PathLock lock) {
    if (lock != null) {
      lock.close();
    }
  }

  @Override
  public synchronized void close() {
    release(turn);
    release(claim);
  }
}
