package dev.assetline.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;
import java.util.function.BiConsumer;

/**
 * Notices when an application on this machine stops and comes back. It holds an idle connection to
 * the application's port, which ends when the application does.
 */
final class Restarts implements AutoCloseable {
  private static final long PAUSE_MILLIS = 150;

  private final Map<Integer, Follower> followers = new HashMap<>();
  private final Executor threads;
  private final BiConsumer<Integer, Boolean> listener;

  /** The listener gets a port, and whether it has come back or else gone. */
  Restarts(Executor threads, BiConsumer<Integer, Boolean> listener) {
    this.threads = threads;
    this.listener = listener;
  }

  /** Follows a port until this has been undone as often as it was done. */
  synchronized void follow(int port) {
    Follower follower = followers.computeIfAbsent(port, Follower::new);
    if (follower.users++ == 0) {
      threads.execute(follower);
    }
  }

  synchronized void unfollow(int port) {
    Follower follower = followers.get(port);
    if (follower != null && --follower.users == 0) {
      followers.remove(port);
      follower.stop();
    }
  }

  @Override
  public synchronized void close() {
    followers.values().forEach(Follower::stop);
    followers.clear();
  }

  private final class Follower implements Runnable {
    private final int port;
    private int users;
    private volatile boolean stopped;
    private volatile Socket socket = new Socket();

    Follower(int port) {
      this.port = port;
    }

    @Override
    public void run() {
      boolean up = true;
      try {
        while (!stopped) {
          try (Socket next = new Socket()) {
            socket = next;
            boolean now = connect(next);
            if (now != up && !stopped) {
              up = now;
              listener.accept(port, now);
            }
            while (now && !stopped && next.getInputStream().read() >= 0) {
              // A server may say why it drops an idle connection.
            }
          } catch (IOException ended) {
            // The next attempt tells what that means.
          }
          Thread.sleep(PAUSE_MILLIS);
        }
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
      }
    }

    private boolean connect(Socket next) {
      try {
        next.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), port), 1000);
        // With nothing listening, the system may connect a socket to itself.
        return next.getLocalPort() != port;
      } catch (IOException refused) {
        return false;
      }
    }

    void stop() {
      stopped = true;
      try {
        socket.close();
      } catch (IOException e) {
        // It is closed either way.
      }
    }
  }
}
