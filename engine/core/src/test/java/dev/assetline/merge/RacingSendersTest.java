package dev.assetline.merge;

import static dev.assetline.merge.ChunkStore.Outcome.INCOMPLETE;
import static dev.assetline.merge.ChunkStore.Outcome.MERGED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.assetline.internal.ChildJvm;
import dev.assetline.merge.ChunkStore.Outcome;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class RacingSendersTest extends StoreFixture {
  private static final int TOTAL = 3;

  private final CompletableFuture<Void> goOn = new CompletableFuture<>();

  @Test
  void exactlyOneCallerMergesInEachOf200RacesAmongThreadsAndProcesses() throws Exception {
    Random random = new Random(4);
    try (ChildJvm one = ChildJvm.start(Racers.class, staging, target);
        ChildJvm two = ChildJvm.start(Racers.class, staging, target);
        ChildJvm three = ChildJvm.start(Racers.class, staging, target)) {
      List<ChildJvm> children = List.of(one, two, three);
      for (int race = 0; race < 200; race++) {
        String name = "race" + race;
        List<Integer> numbers = new ArrayList<>(List.of(1, 2, 3, 1, 2, 3));
        Collections.shuffle(numbers, random);
        if (race % 2 == 0) { // All six bring the one chunk that is missing.
          put(name, 1, TOTAL, textOf(name, 1));
          put(name, 3, TOTAL, textOf(name, 3));
          Collections.fill(numbers, 2);
        }
        for (ChildJvm child : children) {
          child.send(name + " " + numbers.remove(0) + " " + numbers.remove(0));
        }
        for (ChildJvm child : children) {
          assertThat(child.receive()).isEqualTo("at the gate");
        }
        children.forEach(child -> child.send("go"));
        List<Outcome> outcomes = new ArrayList<>();
        for (ChildJvm child : children) {
          outcomes.add(Outcome.valueOf(child.receive()));
          outcomes.add(Outcome.valueOf(child.receive()));
        }

        assertThat(outcomes).as(name).containsOnlyOnce(MERGED);
        assertThat(target.resolve(name))
            .hasContent(textOf(name, 1) + textOf(name, 2) + textOf(name, 3));
      }
    }
    assertThat(filesIn(staging)).containsOnly("format", "about", "index", "merged");
  }

  @Test
  void aReaderThatPollsTheTargetSeesOnlyWholeFiles() throws Exception {
    int size = 200_000;
    Path file = target.resolve("race");
    AtomicBoolean done = new AtomicBoolean();
    CompletableFuture<Void> sawOne = new CompletableFuture<>();
    Future<?> reader =
        threads.submit(
            () -> {
              try {
                while (!done.get()) {
                  try {
                    String text = Files.readString(file);
                    assertThat(text.length()).isEqualTo(TOTAL * size);
                    assertThat(text.replace(text.substring(0, 1), "").length()).isZero();
                    sawOne.complete(null);
                  } catch (NoSuchFileException notYet) {
                    assertThat(sawOne).isNotDone();
                  }
                }
                return null;
              } finally {
                sawOne.complete(null);
              }
            });
    try (ChildJvm child = ChildJvm.start(Rewriter.class, staging, target, size)) {
      assertThat(child.receive()).isEqualTo("MERGED");
      sawOne.join();
      assertThat(child.ask("again")).isEqualTo("MERGED");
    } finally {
      done.set(true);
    }
    reader.get();
  }

  @Test
  void aMergeHoldsUpNoOtherFileAndIsNotExpired() throws Exception {
    Future<Outcome> slow = putAndPauseAt(Step.COPYING, "slow", 1, 1);
    assertThat(put("other", 1, 1, "b")).isEqualTo(MERGED);
    assertThat(store.expire(Duration.ZERO)).isEmpty();
    goOn.complete(null);
    assertThat(slow.get()).isEqualTo(MERGED);
  }

  @Test
  void anArrivingChunkHoldsUpNoOtherAndKeepsItsFileFromExpiring() throws Exception {
    Future<Outcome> slow = putAndPauseAt(Step.RECEIVED, "f", 2, 2);
    assertThat(put("f", 1, 2, "first ")).isEqualTo(INCOMPLETE);
    assertThat(store.expire(Duration.ZERO)).isEmpty();
    assertThat(recover()).isEmpty();
    goOn.complete(null);
    assertThat(slow.get()).isEqualTo(MERGED);
    assertThat(target.resolve("f")).hasContent("first slow");
  }

  @Test
  void aChunkThatWasArrivingAtACancellationDoesNotJoinTheNextFile() throws Exception {
    Future<Outcome> slow = putAndPauseAt(Step.RECEIVED, "f", 2, 2);
    store.cancel("f");
    put("f", 1, 2, "new");
    goOn.complete(null);
    assertThatThrownBy(slow::get)
        .cause()
        .isInstanceOf(ChunkRejectedException.class)
        .hasMessageContaining("cancelled");
    assertThat(missing("f")).containsExactly(2);
  }

  @Test
  void aCancellationLetsARunningMergeEnd() throws Exception {
    Future<Outcome> slow = putAndPauseAt(Step.COPYING, "f", 1, 1);
    Thread.currentThread().interrupt(); // Shows that it has to wait, without waiting.
    assertThatThrownBy(() -> store.cancel("f")).hasMessageContaining("while waiting");
    assertThat(Thread.interrupted()).isTrue();

    Future<Boolean> cancelled = threads.submit(() -> store.cancel("f"));
    goOn.complete(null);
    assertThat(slow.get()).isEqualTo(MERGED);
    assertThat(cancelled.get()).isTrue();
    assertThat(target.resolve("f")).hasContent("slow");
  }

  private Future<Outcome> putAndPauseAt(Step pause, String name, int number, int total)
      throws IOException {
    CompletableFuture<Void> paused = new CompletableFuture<>();
    ChunkStore pausing =
        watchedStore(
            step -> {
              if (step == pause) {
                paused.complete(null);
                goOn.join();
              }
            });
    Future<Outcome> outcome = threads.submit(() -> put(pausing, name, number, total, "slow"));
    paused.join();
    return outcome;
  }

  private static String textOf(String name, int number) {
    return (name + "/" + number + ";").repeat(100);
  }

  /** Two threads that receive a chunk each, and then wait just short of the file's lock. */
  static final class Racers {
    public static void main(String[] arguments) throws IOException {
      Phaser gate = new Phaser(3);
      ChunkStore store =
          new ChunkStore(
              Path.of(arguments[0]),
              Path.of(arguments[1]),
              ChunkLimits.defaults(),
              step -> {
                if (step == Step.RECEIVED) {
                  gate.arriveAndAwaitAdvance();
                  gate.arriveAndAwaitAdvance();
                }
              });
      BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      for (String line = commands.readLine(); line != null; line = commands.readLine()) {
        String[] words = line.split(" ", -1);
        new Thread(() -> race(store, words[0], Integer.parseInt(words[1]))).start();
        new Thread(() -> race(store, words[0], Integer.parseInt(words[2]))).start();
        gate.arriveAndAwaitAdvance();
        System.out.println("at the gate");
        commands.readLine();
        gate.arriveAndAwaitAdvance();
      }
    }

    private static void race(ChunkStore store, String name, int number) {
      try {
        System.out.println(put(store, name, number, TOTAL, textOf(name, number)));
      } catch (IOException | RuntimeException e) {
        System.out.println(e);
      }
    }
  }

  /** Merges a file of one letter, and when told to, replaces it with each of the others. */
  static final class Rewriter {
    public static void main(String[] arguments) throws IOException {
      ChunkStore store = ChunkStore.open(Path.of(arguments[0]), Path.of(arguments[1]));
      for (char letter = 'a'; letter <= 'z'; letter++) {
        store.cancel("race");
        String text = String.valueOf(letter).repeat(Integer.parseInt(arguments[2]));
        put(store, "race", 1, TOTAL, text);
        put(store, "race", 2, TOTAL, text);
        Outcome outcome = put(store, "race", 3, TOTAL, text);
        if (letter == 'a' || letter == 'z') {
          System.out.println(outcome);
          System.in.read(new byte[100]);
        }
      }
    }
  }
}
