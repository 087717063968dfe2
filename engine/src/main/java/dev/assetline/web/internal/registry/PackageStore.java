package dev.assetline.web.internal.registry;

import dev.assetline.internal.Folders;
import dev.assetline.internal.PathLock;
import dev.assetline.web.internal.lockfile.Pinned;
import dev.assetline.web.internal.tools.Network;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;

/**
 * The unpacked packages of one user, each in a folder that is named after its archive's hash. A
 * folder appears whole or not at all, so builds may run at once or be killed.
 */
public final class PackageStore {
  private final Path root;
  private final Path project;
  private final Network network;
  private final Supplier<Npmrc> npmrc;

  /** {@code project} is the folder of the lock file. */
  public PackageStore(Path root, Path project, Network network, Supplier<Npmrc> npmrc) {
    this.root = root;
    this.project = project;
    this.network = network;
    this.npmrc = npmrc;
  }

  public boolean has(Pinned one) {
    Checksum checksum = Checksum.of(one.integrity());
    return checksum != null && root.resolve(checksum.id()).toFile().isDirectory();
  }

  /** The package's folder. An IOException is about the store itself. */
  public Path folder(Pinned one) throws Unfetched, IOException, InterruptedException {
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
          fetch(one, new Download(npmrc.get(), network, checksum, archive));
          Folders.createWhole(folder, partial -> Unpacking.unpack(archive, partial));
        }
      } catch (Unpacking.Refusal e) {
        throw e.why;
      } finally {
        Files.deleteIfExists(archive);
      }
    }
    return folder;
  }

  private static Checksum requireChecksum(Pinned one) throws Unfetched {
    if (one.address()
        .matches(
            "(git|github|gitlab|bitbucket|ssh)[+:].*|.*\\.git(#.*)?|.*/tar\\.gz/[0-9a-f]{40}")) {
      throw new Unfetched(
          "it comes from a git repository, and only archives are fetched",
          "Depend on a published version, or install the packages into node_modules.");
    }
    Checksum checksum = Checksum.of(one.integrity());
    if (checksum == null) {
      throw new Unfetched(
          "the lock file has no hash to check it against",
          "Delete the lock file and node_modules, and have your package manager write them again.");
    }
    return checksum;
  }

  private void fetch(Pinned one, Download download)
      throws Unfetched, IOException, InterruptedException {
    if (one.address().startsWith("file:")) {
      download.from(project.resolve(one.address().substring("file:".length())));
      return;
    }
    if (network.isOffline()) {
      throw new Unfetched("Maven is offline", "Build once without --offline.");
    }
    String address = npmrc.get().address(one);
    if (address == null) {
      throw new Unfetched(
          "neither the lock file nor npm's settings name a registry",
          "Add this line to the .npmrc beside the lock file, or to ~/.npmrc:\n    registry=<the address of your npm registry>\n  Where npm is installed, \"npm config get registry\" prints that address.");
    }
    download.from(address);
  }
}
