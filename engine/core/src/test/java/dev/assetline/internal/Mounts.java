package dev.assetline.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Assumptions;

/** A small real file system in an image file. Where none can be mounted, the test is skipped. */
public final class Mounts implements AutoCloseable {
  private final Path root;
  private final String device;

  private Mounts(Path root, String device) {
    this.root = root;
    this.device = device;
  }

  /** One that ignores letter case, and has no ctime, no links and coarse times. */
  public static Mounts exfat(Path dir) throws IOException {
    return mount(dir, 64);
  }

  /** One that a test can fill. */
  public static Mounts tiny(Path dir) throws IOException {
    return mount(dir, 4);
  }

  private static Mounts mount(Path dir, int megabytes) throws IOException {
    Path image = dir.resolve("image");
    try (RandomAccessFile file = new RandomAccessFile(image.toFile(), "rw")) {
      file.setLength((long) megabytes << 20);
    }
    Path root = Files.createDirectory(dir.resolve("mounted"));
    orSkip("mkfs.exfat", image.toString());
    String device = orSkip("losetup", "--find", "--show", image.toString());
    boolean mounted = false;
    try {
      orSkip("mount.exfat-fuse", device, root.toString());
      mounted = true;
      return new Mounts(root, device);
    } finally {
      if (!mounted) {
        orSkip("losetup", "--detach", device);
      }
    }
  }

  /** The output of a command that needs root and tools which a machine may lack. */
  public static String orSkip(String... command) {
    String trouble;
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      trouble = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
      if (process.waitFor() == 0) {
        return trouble;
      }
    } catch (IOException | InterruptedException e) {
      trouble = e.toString();
    }
    String message = command[0] + " does not work here: " + trouble;
    System.err.println("SKIPPING A FILE SYSTEM TEST: " + message);
    return Assumptions.abort(message);
  }

  public Path root() {
    return root;
  }

  @Override
  public void close() {
    orSkip("umount", "--lazy", root.toString());
    orSkip("losetup", "--detach", device);
  }
}
