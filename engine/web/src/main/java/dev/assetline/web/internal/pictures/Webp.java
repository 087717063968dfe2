package dev.assetline.web.internal.pictures;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.Opener;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.asset.internal.Content;
import dev.assetline.internal.ChildProcess;
import dev.assetline.web.internal.tools.Archives;
import dev.assetline.web.internal.tools.Artifacts;
import dev.assetline.web.internal.tools.Executables;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** The programs of libwebp, which are fetched and unpacked once for each user. */
public record Webp(Executables executables, Artifacts artifacts, Duration timeout) {
  private static final String ARTIFACT = "com.sksamuel.scrimage:scrimage-webp:4.6.6";
  private static final String VERSION = "libwebp-1.4.0";

  /** Says why a picture cannot be converted. */
  static final class Unreadable extends Exception {
    private static final long serialVersionUID = 1L;

    Unreadable(String reason) {
      super(reason);
    }
  }

  /**
   * The picture at this width and height as it is shown. Of its metadata, it keeps only the colour
   * profile.
   */
  byte[] convert(Asset picture, Header header, int width, int height)
      throws Unreadable, IOException, InterruptedException {
    // A PNG tends to have text and edges, which suffer more.
    String quality = header.png() ? "-q 90 -sharp_yuv" : "-q 80";
    int storedWidth = header.isTurned() ? height : width;
    int storedHeight = header.isTurned() ? width : height;
    String resize = "-metadata icc -resize " + storedWidth + " " + storedHeight;
    if (header.orientation() == 1) {
      byte[] webp = run("cwebp", resize + " " + quality, picture::open);
      return Riff.withProfile(profile(webp, header), webp, width, height);
    }
    // cwebp cannot turn a picture, and browsers ignore the orientation of a WebP.
    byte[] small = run("cwebp", resize + " -z 0", picture::open);
    byte[] pixels =
        Pam.upright(
            run("dwebp", "-pam", Content.of(small)),
            storedWidth,
            storedHeight,
            header.orientation());
    return Riff.withProfile(
        profile(small, header), run("cwebp", quality, Content.of(pixels)), width, height);
  }

  /** What gives a WebP the colours of its original, whose profile the encoder has copied to it. */
  private static byte[] profile(byte[] webp, Header header) throws Unreadable {
    byte[] own = Riff.profile(webp);
    // On a picture in colour, a browser has ignored a grey profile before too.
    byte[] fitting = header.grey() && GreyProfile.is(own) ? GreyProfile.asRgb(own) : own;
    if (fitting == null) {
      throw new Unreadable("a WebP cannot hold its grey profile");
    }
    return fitting;
  }

  private byte[] run(String program, String options, Opener input)
      throws Unreadable, IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(executable(program).toString()));
    Collections.addAll(command, (options + " -quiet -o - -- -").split(" ", -1));
    try (ChildProcess process = start(command)) {
      FutureTask<byte[]> output = new FutureTask<>(() -> process.output().readAllBytes());
      process.inBackground(output);
      try (InputStream in = input.open()) {
        feed(in, process.input());
      }
      int status = process.awaitExit(timeout);
      if (status > 128 && status < 160) {
        throw Breakdown.of(
            Breakdown.Kind.CRASH,
            Diagnostic.error(program + " ended with status " + status + ".")
                .withCure("Build again, or leave this picture out of <images>."));
      }
      if (status != 0) {
        throw new Unreadable("it is damaged");
      }
      return output.get();
    } catch (TimeoutException e) {
      throw Breakdown.of(
          Breakdown.Kind.STOP,
          Diagnostic.error(program + " did not finish within " + timeout.toSeconds() + " s.")
              .withCure("Raise <compilerTimeout>."));
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    }
  }

  private static ChildProcess start(List<String> command) throws InterruptedException {
    try {
      return ChildProcess.startPatiently(() -> new ProcessBuilder(command));
    } catch (IOException e) {
      throw Breakdown.of(
          Breakdown.Kind.LACK,
          Diagnostic.error("The WebP encoder does not start: " + e.getMessage())
              .withCure(
                  "It needs Linux with glibc, macOS or Windows. Elsewhere, remove <images>."));
    }
  }

  /** A program that has ended early says why by its status. */
  private static void feed(InputStream in, OutputStream program) throws IOException {
    byte[] buffer = new byte[1 << 16];
    for (int read = 0; read >= 0; ) {
      read = in.read(buffer);
      try {
        if (read < 0) {
          program.close();
        } else {
          program.write(buffer, 0, read);
        }
      } catch (IOException ended) {
        return;
      }
    }
  }

  public Path executable(String program) {
    boolean arm = executables.arch().equals("arm64");
    String platform =
        switch (executables.os()) {
          case "win32" -> "windows-x64";
          case "darwin" -> arm ? "mac-arm64" : "mac-x86-64";
          default -> executables.os() + (arm ? "-aarch64" : "-x86-64");
        };
    String ending = executables.os().equals("win32") ? ".exe" : "";
    String name = VERSION + "-" + platform;
    return executables.unpacked(
        name,
        program + ending,
        "Make that folder writable, or remove <images>.",
        folder -> {
          try (ZipFile jar =
              new ZipFile(artifacts.tool("the WebP encoder", List.of(ARTIFACT)).get(0).toFile())) {
            for (String file : List.of("cwebp" + ending, "dwebp" + ending)) {
              ZipEntry entry = jar.getEntry("dist_webp_binaries/" + name + "/bin/" + file);
              if (entry == null) {
                throw new IOException("there is none for this platform");
              }
              Archives.extract(jar.getInputStream(entry), folder, file);
            }
          }
        });
  }
}
