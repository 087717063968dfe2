package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.assetline.asset.Asset;
import java.io.IOException;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The part of a site that is served until the first wave has ended.
 *
 * @param onWanted hears the path of each module that a page has missed in it
 */
record Draft(Map<String, Asset> files, Consumer<String> onWanted) {
  /** A module with this export is like a promise that never settles. So the page waits. */
  private static final String PENDING = "export function then() {}\n";

  /** Answers a lazy import of what a draft lacks. The page reloads when that is there. */
  static void sendPending(Reply reply) throws IOException {
    reply
        .header("Cache-Control", "no-store")
        .bytes(200, LiveReload.JAVASCRIPT, PENDING.getBytes(UTF_8));
  }
}
