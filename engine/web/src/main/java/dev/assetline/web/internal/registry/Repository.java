package dev.assetline.web.internal.registry;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNullElse;

import dev.assetline.internal.Folders;
import dev.assetline.internal.HeldFiles;
import dev.assetline.internal.PathLock;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.tools.Artifacts;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.Programs;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Gets jars from the build tool, or else from Maven's local repository, or else by a download.
 *
 * @param address that of a Maven repository; empty to leave the download to Maven, if that is
 *     installed
 */
public record Repository(Host host, String address, Path project) implements Artifacts {
  @Override
  public Path jar(String coordinates) throws IOException {
    Path given = host.jar(coordinates);
    if (given != null) {
      return given;
    }
    String[] parts = coordinates.split(":", -1);
    String name = parts[1] + "-" + parts[2] + ".jar";
    String path = String.join("/", parts[0].replace('.', '/'), parts[1], parts[2], name);
    Path usual = Path.of(System.getProperty("user.home"), ".m2", "repository");
    Path local = Path.of(System.getProperty("maven.repo.local", usual.toString())).resolve(path);
    Path cache = Executables.userCache(host.variables());
    if (Files.isRegularFile(local)) {
      return local;
    }
    if (cache == null) {
      throw new IOException("this user has no cache folder to fetch it into.");
    }
    Path own = cache.resolve("jars").resolve(path);
    try (PathLock unused =
        PathLock.acquire(cache.resolve("jars.lock"), "fetching " + coordinates, who -> {})) {
      if (!Files.isRegularFile(own)) {
        host.log(Level.INFO, "Fetching " + coordinates);
        Path partial = cache.resolve("jars-partial");
        Folders.delete(partial);
        Files.createDirectories(partial);
        if (address.isEmpty()) {
          askMaven(coordinates, partial);
        } else {
          download(path, partial.resolve(name));
        }
        Files.createDirectories(own.getParent());
        HeldFiles.move(partial.resolve(name), own);
      }
    } catch (FetchException e) {
      throw new IOException(e.getMessage() + ". " + e.cure(), e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("the download was interrupted.");
    }
    return own;
  }

  private void download(String path, Path file)
      throws FetchException, IOException, InterruptedException {
    String base = address.replaceFirst("/?$", "/");
    Downloads downloads =
        new Downloads(new Npmrc(List.of(project), host.variables()), host, "<repository>");
    downloads.save(base + path + ".sha1", base, null, file);
    String hash = Files.readString(file, ISO_8859_1).strip().split("\\s", -1)[0];
    downloads.save(base + path, base, new Checksum("SHA-1", hash, "its .sha1 file"), file);
  }

  /** Maven knows the user's mirrors and logins. */
  private void askMaven(String artifact, Path folder) throws IOException, InterruptedException {
    File maven = Programs.find("mvn", host.variables());
    if (maven != null && !host.isOffline()) {

      Programs.ask(
          List.of(
              maven.getPath(),
              "-B",
              "-q",
              "dependency:copy",
              "-Dartifact=" + artifact,
              "-DoutputDirectory=" + folder),
          folder,
          host.variables());
    }
    if (requireNonNullElse(folder.toFile().list(), new String[0]).length == 0) {
      throw new IOException("no Maven here can fetch it. Name a Maven repository in <repository>.");
    }
  }
}
