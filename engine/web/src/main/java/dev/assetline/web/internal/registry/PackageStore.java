package dev.assetline.web.internal.registry;

import dev.assetline.internal.PathLock;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.lockfile.LockedPackage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The unpacked packages of one user, each in a folder that is named after its archive's hash. A
 * folder appears whole or not at all, so builds may run at once or be killed. One that has been
 * damaged is fetched again.
 */
public final class PackageStore {
  private final Path root;
  private final Path project;
  private final Host network;
  private final Path importer;
  private @Nullable Npmrc npmrc;
  private @Nullable Downloads downloads;

  /** {@code project} is the folder of the lock file, and {@code importer} that of package.json. */
  public PackageStore(Path root, Path project, Path importer, Host network) {
    this.root = root;
    this.project = project;
    this.importer = importer;
    this.network = network;
  }

  public boolean has(LockedPackage one) {
    Checksum checksum = Checksum.of(one.integrity());
    return checksum != null && FolderChecksums.isIntact(root.resolve(checksum.id()));
  }

  /** The package's folder. An IOException is about the store itself. */
  public Path folder(LockedPackage one) throws FetchException, IOException, InterruptedException {
    Checksum checksum = requireChecksum(one);
    Path folder = root.resolve(checksum.id());
    Path archive = root.resolve(checksum.id() + ".tgz");
    if (has(one)) {
      folder.toFile().setLastModified(System.currentTimeMillis());
      return folder;
    }
    try (PathLock unused =
        PathLock.acquire(root.resolve(checksum.id() + ".lock"), "fetching", who -> {})) {
      try {
        if (!has(one)) {
          fetch(one, checksum, archive);
          FolderChecksums.create(folder, partial -> Unpacking.unpack(archive, partial));
        }
      } catch (Unpacking.Refusal e) {
        throw e.why;
      } finally {
        Files.deleteIfExists(archive);
      }
    }
    return folder;
  }

  private static Checksum requireChecksum(LockedPackage one) throws FetchException {
    if (one.address()
        .matches(
            "(git|github|gitlab|bitbucket|ssh)[+:].*|.*\\.git(#.*)?|.*/tar\\.gz/[0-9a-f]{40}")) {
      throw new FetchException(
          "it comes from a git repository, and only archives are fetched",
          "Depend on a published version, or install the packages into node_modules.");
    }
    Checksum checksum = Checksum.of(one.integrity());
    if (checksum == null) {
      throw new FetchException(
          "the lock file has no hash to check it against",
          "Delete the lock file and node_modules, and have your package manager write them again.");
    }
    return checksum;
  }

  private synchronized Npmrc npmrc() throws InterruptedException {
    if (npmrc == null) {
      Npmrc read = new Npmrc(List.of(importer, project), network.variables());
      read.askNpmIfNeeded();
      npmrc = read;
    }
    return npmrc;
  }

  private synchronized Downloads downloads() throws FetchException, InterruptedException {
    if (downloads == null) {
      downloads = new Downloads(npmrc(), network, "the registry in .npmrc");
    }
    return downloads;
  }

  private void fetch(LockedPackage one, Checksum checksum, Path archive)
      throws FetchException, IOException, InterruptedException {
    if (one.address().startsWith("file:")) {
      Path own = project.resolve(one.address().substring("file:".length()));
      if (!Files.isRegularFile(own)) {
        throw new FetchException(
            "there is no " + own, "Put the file back, or update the lock file.");
      }
      Files.copy(own, archive, StandardCopyOption.REPLACE_EXISTING);
      checksum.require(archive, own.toString());
      return;
    }
    if (network.isOffline()) {
      throw FetchException.offline();
    }
    String address = npmrc().address(one);
    if (address == null) {
      throw new FetchException(
          "neither the lock file nor npm's settings name a registry, and there is no npm to ask",
          "Add this line to the .npmrc beside the lock file, or to ~/.npmrc:\n    registry=<the address of your npm registry>");
    }
    downloads().save(address, npmrc().registry(one.name()), checksum, archive);
  }
}
