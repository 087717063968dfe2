package dev.assetline.serve;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;

/**
 * Notices when an application on this machine stops and comes back. It holds an idle connection to
 * the application's port, which ends when the application does.
 */
final class Restarts implements AutoCloseable {
  private static final long PAUSE_MILLIS = 150;

  private final Map<Integer, Port> ports = new HashMap<>();
  private final Map<Integer, Follower> followers = new HashMap<>();
  private final Executor threads;
  private final Runnable listener;

  /** What an attempt to connect has found. */
  enum Status {
    OPEN,
    STOPPED,
    /** It has never answered us. The browser may know it by a forwarded port. */
    UNKNOWN
  }

  /** The listener runs whenever an application has come back. */
  Restarts(Executor threads, Runnable listener) {
    this.threads = threads;
    this.listener = listener;
  }

  /** Follows a port until this has been undone as often as it was done. */
  synchronized void follow(int port) {
    Follower follower = followers.computeIfAbsent(port, number -> new Follower(port(number)));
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

  /**
   * Whether a port takes a new connection now. The idle one cannot tell: an application that stops
   * gracefully closes its port first, and its connections only when it has answered their requests.
   */
  Status check(int port) throws IOException {
    try (Socket socket = new Socket()) {
      return port(port).connect(socket);
    }
  }

  private synchronized Port port(int number) {
    return ports.computeIfAbsent(number, Port::new);
  }

  @Override
  public synchronized void close() {
    followers.values().forEach(Follower::stop);
    followers.clear();
  }

  /** Outlives its followers, since an application may come back while no page is listening. */
  private final class Port {
    private final int number;
    private boolean up = true;
    private boolean known;

    Port(int number) {
      this.number = number;
    }

    /** One at a time, so that a late refusal cannot hide that it is back. */
    synchronized Status connect(Socket socket) {
      boolean now = reaches(socket);
      known |= now;
      if (now && !up) {
        listener.run();
      }
      up = now;
      return now ? Status.OPEN : known ? Status.STOPPED : Status.UNKNOWN;
    }

    private boolean reaches(Socket socket) {
      try {
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), number), 1000);
        // With nothing listening, the system may connect a socket to itself.
        return socket.getLocalPort() != number;
      } catch (IOException refused) {
        return false;
      }
    }
  }

  private static final class Follower implements Runnable {
    private final Port port;
    private int users;
    private volatile boolean stopped;
    private volatile Socket socket = new Socket();

    Follower(Port port) {
      this.port = port;
    }

    @Override
    public void run() {
      try {
        while (!stopped) {
          long start = System.nanoTime();
          try (Socket next = new Socket()) {
            boolean open = port.connect(next) == Status.OPEN;
            socket = next; // Only now, or a stop could pass for a refusal.
            while (open && !stopped && next.getInputStream().read() >= 0) {
              // A server may say why it drops an idle connection.
            }
          } catch (IOException ended) {
            // The next attempt tells what that means.
          }
          // After a long connection there is no pause, or a small application could be back unseen.
          Thread.sleep(Math.max(0, PAUSE_MILLIS - (System.nanoTime() - start) / 1_000_000));
        }
      } catch (InterruptedException closing) {
        Thread.currentThread().interrupt();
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
