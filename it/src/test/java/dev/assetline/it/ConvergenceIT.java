package dev.assetline.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.awaitility.core.ConditionTimeoutException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * Whatever is saved, and whenever, open pages come to show what a fresh load shows. One tab is on
 * the dev server, and one on a slow server of the user's own. For a long run, set the properties
 * "steps" and "seed".
 */
class ConvergenceIT extends WatchFixture {
  private static final int STEPS = Integer.getInteger("steps", 20);
  private static final int SEED = Integer.getInteger("seed", 1);

  private static final String WHEREABOUTS =
      "JSON.stringify([location.href, new Date(performance.timeOrigin), sessionStorage, globalThis[Symbol.for('assetline')]?.map(r => [r.failed, r.running, r.unapplied, [...r.lazy]])])";

  private final List<String> log = new ArrayList<>();
  private volatile int longestDelay;

  @ParameterizedTest
  @EnumSource
  void eachStepEndsInWhatAFreshLoadShows(RandomApp.Flavour flavour) throws Exception {
    Random random = new Random(SEED * 31L + flavour.name().length());
    RandomApp app = new RandomApp(flavour, random, sources);
    log.clear();
    longestDelay = 0;
    watch();
    Path output = output(Goal.WATCH);
    try (StaticServer own = new StaticServer(path -> slowly(output.resolve(path)), "no-cache")) {
      browser.open(server.uri().toString()).openTab(own.url() + "other.html");
      for (int step = 0; step < STEPS; step++) {
        requireShown(app, flavour);
        log.add("step " + step);
        step(app, random);
      }
      requireShown(app, flavour);
    }
  }

  private String slowly(Path file) {
    pause(ThreadLocalRandom.current().nextInt(longestDelay + 1));
    String text = new String(Project.bytes(file), ISO_8859_1);
    pause(ThreadLocalRandom.current().nextInt(longestDelay + 1));
    return text;
  }

  /** Not a wait for anything: the moment itself is what varies. */
  private static void pause(int millis) {
    LockSupport.parkNanos(millis * 1_000_000L);
  }

  private void step(RandomApp app, Random random) {
    int kind = random.nextInt(12);
    if (kind == 0) {
      longestDelay = random.nextBoolean() ? 0 : 80;
      browser.inEachTab(() -> browser.delayRequests(longestDelay / 2));
      log.add("delay " + longestDelay);
    } else if (kind <= 2) {
      browser.inEachTab(() -> browser.evaluate("setTimeout(() => location.reload(), 60)"));
      pause(random.nextInt(120));
      log.add("during a load");
    } else if (kind <= 4) {
      log.add(app.breakSomething());
      pause(random.nextInt(400));
      if (random.nextInt(3) == 0) {
        log.add("load");
        browser.inEachTab(browser::reload);
      }
      log.add(random.nextBoolean() ? app.edit() : "nothing else");
      pause(random.nextInt(100));
      app.mend();
      return;
    } else if (kind == 5) {
      log.add(app.edit());
      pause(random.nextInt(60));
    } else if (kind == 6) {
      log.add("a fresh load, which checks the expectation");
      browser.inEachTab(browser::reload);
      return;
    }
    log.add(app.edit());
  }

  private void requireShown(RandomApp app, RandomApp.Flavour flavour) {
    try {
      browser.inEachTab(
          () -> browser.shows(RandomApp.SHOWN, app.expected()).shows(OVERLAY, "null"));
      browser.errors();
    } catch (ConditionTimeoutException e) {
      List<String> errors = browser.errors();
      throw new AssertionError(
          "%s with seed %s, at %s\n%s\nafter\n%s\nwith the errors\n%s\n%s"
              .formatted(
                  flavour,
                  SEED,
                  browser.evaluate(WHEREABOUTS),
                  e.getMessage(),
                  String.join("\n", log.subList(Math.max(0, log.size() - 16), log.size())),
                  String.join("\n", errors.subList(Math.max(0, errors.size() - 6), errors.size())),
                  browser.evaluate(OVERLAY)),
          e);
    }
  }
}
