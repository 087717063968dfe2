package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.InterruptedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class PathLockTest {
  private static final String THIS_PROCESS = "process " + ProcessHandle.current().pid();

  @TempDir Path folder;
  private Path file;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final BlockingQueue<String> told = new LinkedBlockingQueue<>();

  @BeforeEach
  void nameTheLock() {
    file = folder.resolve("target/locks/output.lock");
  }

  @AfterEach
  void stopThreads() {
    threads.shutdownNow();
  }

  @Test
  void aFreeLockIsTakenInSilenceAndLeavesNoFiles() throws IOException {
    assertThat(PathLock.holder(file)).isEmpty();
    PathLock lock = PathLock.acquire(file, "mvn package", told::add);
    assertThat(lock.isIntact()).isTrue();
    assertThat(PathLock.holder(file)).contains(THIS_PROCESS + " (mvn package)");
    lock.close();
    lock.close();

    assertThat(told).isEmpty();
    assertThat(lock.isIntact()).isFalse();
    assertThat(file.getParent()).isEmptyDirectory();
  }

  @Test
  void aWaitingThreadIsToldOnceWhoHoldsTheLock() throws Exception {
    PathLock first = PathLock.acquire(file, "first", told::add);
    Future<PathLock> second = threads.submit(() -> PathLock.acquire(file, "second", told::add));
    assertThat(told.take()).isEqualTo(THIS_PROCESS + " (first)");
    assertThat(second).isNotDone();

    first.close();
    second.get().close();
    assertThat(told).isEmpty();
    assertThat(PathLock.holder(file)).isEmpty();
  }

  @Test
  void aWaiterCanBeInterrupted() throws IOException {
    try (PathLock held = PathLock.acquire(file, "first", told::add)) {
      assertThatThrownBy(
              () -> PathLock.acquire(file, "second", who -> Thread.currentThread().interrupt()))
          .isInstanceOf(InterruptedIOException.class);
      assertThat(Thread.interrupted()).isTrue();
      assertThat(held.isIntact()).isTrue();
    }
  }

  @Test
  void askingFromAnotherClassLoaderOrByAnotherPathDoesNotDropTheLock() throws Exception {
    URL classes = PathLock.class.getProtectionDomain().getCodeSource().getLocation();
    try (PathLock held = PathLock.acquire(file, "build", told::add);
        URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null);
        ChildJvm child = ChildJvm.start(Contender.class, file)) {
      Class<?> copy = loader.loadClass(PathLock.class.getName());
      Path alias = file.getParent().resolve("../locks/output.lock");

      assertThat(copy).isNotSameAs(PathLock.class);
      assertThat(copy.getMethod("tryAcquire", Path.class, String.class).invoke(null, alias, "x"))
          .isEqualTo(Optional.empty());
      assertThat(copy.getMethod("holder", Path.class).invoke(null, alias))
          .isEqualTo(Optional.of(THIS_PROCESS + " (build)"));
      assertThat(child.ask("try")).isEqualTo("false");
      assertThat(held.isIntact()).isTrue();
    }
  }

  @Test
  void aKilledHolderLeavesNoLock() throws Exception {
    try (ChildJvm child = ChildJvm.start(Contender.class, file)) {
      assertThat(child.ask("try")).isEqualTo("true");
      Future<PathLock> waiter = threads.submit(() -> PathLock.acquire(file, "next", told::add));
      assertThat(told.take()).isEqualTo("process " + child.pid() + " (child)");

      child.kill();
      waiter.get().close();
    }
    assertThat(file.getParent()).isEmptyDirectory();
  }

  @Test
  void theFilesOfAKilledHolderNameNoHolder() throws IOException {
    try (ChildJvm child = ChildJvm.start(Contender.class, file)) {
      assertThat(child.ask("try")).isEqualTo("true");
    }
    assertThat(file).exists();
    assertThat(PathLock.holder(file)).isEmpty();
  }

  @Test
  void aWaiterLocksTheNewFileAfterACleanAndTheOldHolderLeavesItAlone() throws Exception {
    PathLock old = PathLock.acquire(file, "old", told::add);
    Future<PathLock> waiter = threads.submit(() -> PathLock.acquire(file, "new", told::add));
    told.take();
    Files.move(folder.resolve("target"), folder.resolve("cleaned"));

    try (PathLock next = waiter.get()) {
      assertThat(old.isIntact()).isFalse();
      old.close();
      assertThat(next.isIntact()).isTrue();
      assertThat(PathLock.holder(file)).contains(THIS_PROCESS + " (new)");
    }
  }

  @Test
  void aLockIsNotIntactOnceItsFileIsDeletedOrReplaced() throws IOException {
    try (PathLock lock = PathLock.acquire(file, "build", told::add)) {
      Files.delete(file);
      assertThat(lock.isIntact()).isFalse();
      Files.createFile(file);
      assertThat(lock.isIntact()).isFalse();
    }
  }

  @Test
  void threadsAndProcessesLoseNoUpdate() throws Exception {
    Path counter = Files.writeString(folder.resolve("counter"), "0");
    try (ChildJvm one = ChildJvm.start(Contender.class, file);
        ChildJvm two = ChildJvm.start(Contender.class, file)) {
      assertThat(List.of(one.ask("ready"), two.ask("ready"))).containsOnly("ready");
      List<Callable<String>> work = new ArrayList<>();
      work.add(() -> one.ask(counter.toString()));
      work.add(() -> two.ask(counter.toString()));
      work.add(() -> Contender.count(file, counter));
      work.add(() -> Contender.count(file, counter));
      for (Future<String> result : threads.invokeAll(work)) {
        assertThat(result.get()).isEqualTo("counted");
      }
    }
    assertThat(counter).hasContent("1200");
    assertThat(file.getParent()).isEmptyDirectory();
  }

  static final class Contender {
    public static void main(String[] arguments) throws IOException {
      Path file = Path.of(arguments[0]);
      BufferedReader commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
      Optional<PathLock> held = Optional.empty();
      for (String line = commands.readLine(); line != null; line = commands.readLine()) {
        if (line.equals("try")) {
          held = PathLock.tryAcquire(file, "child");
          System.out.println(held.isPresent());
        } else {
          System.out.println(line.equals("ready") ? line : count(file, Path.of(line)));
        }
      }
      held.ifPresent(PathLock::close);
    }

    static String count(Path file, Path counter) throws IOException {
      for (int i = 0; i < 300; i++) {
        try (PathLock unused = PathLock.acquire(file, "count", who -> {})) {
          int next = Integer.parseInt(Files.readString(counter)) + 1;
          Files.delete(counter);
          Files.writeString(counter, Integer.toString(next));
        }
      }
      return "counted";
    }
  }
}
