package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import dev.assetline.asset.Diagnostic;
import dev.assetline.asset.internal.Breakdown;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Folders;
import dev.assetline.internal.PathLock;
import dev.assetline.web.host.Host;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.registry.Checksum;
import dev.assetline.web.internal.registry.Downloads;
import dev.assetline.web.internal.registry.FetchException;
import dev.assetline.web.internal.registry.Npmrc;
import dev.assetline.web.internal.tools.Executables;
import dev.assetline.web.internal.tools.Tar;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.System.Logger.Level;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;
import org.semver4j.Semver;

/** Node.js's own releases, each downloaded once for each user and checked against its checksums. */
final class NodeReleases {
  private static final String OWN_DOWNLOADS = "https://nodejs.org/dist/";

  /** Beside a release, the name of its line of long-term support, if it has one. */
  private static final String LINE = "line";

  private final ScriptPackage front;
  private final Host host;
  private final Path store;
  private final String mirror;
  private final boolean windows = File.separatorChar != '/';
  private final String platform;

  NodeReleases(ScriptPackage front) {
    this.front = front;
    this.host = front.services().host();
    Executables machine =
        new Executables(List.of(), System.getProperty("os.name"), System.getProperty("os.arch"));
    this.platform = (windows ? "win" : machine.os()) + "-" + machine.arch();
    this.store = front.cache().resolve("node-" + platform);
    String given = front.node().mirror();
    this.mirror = given.isEmpty() ? OWN_DOWNLOADS : given.endsWith("/") ? given : given + "/";
  }

  /** Whether a name such as "lts/iron" asks for a release of this line. */
  static boolean isLine(String wanted, String line) {
    return line.matches("[A-Z][a-z]+")
        && (wanted.matches("lts(/\\*)?") || wanted.equalsIgnoreCase("lts/" + line));
  }

  /** A release that is here already comes before a newer one. */
  NodeJs.Installed get(String wanted) throws InterruptedException {
    try (PathLock unused =
        PathLock.acquire(
            store.resolve("lock"),
            "fetching Node.js",
            who -> host.log(Level.INFO, "Waiting for " + who))) {
      Map<String, String> here = new HashMap<>();
      for (String version : requireNonNullElse(store.toFile().list(), new String[0])) {
        Optional.ofNullable(ConfigFiles.text(store.resolve(version).resolve(LINE)))
            .ifPresent(line -> here.put(version, line));
      }
      String known = best(here, wanted);
      String version = known != null ? known : fetch(wanted);
      return new NodeJs.Installed(program(store.resolve(version)), version);
    } catch (FetchException e) {
      throw lack(wanted, String.valueOf(e.getMessage()), e.cure());
    } catch (IOException e) {
      throw lack(
          wanted,
          FileErrors.reason(e),
          "Make room in " + store + ", or let XDG_CACHE_HOME name another folder.");
    }
  }

  private Path program(Path release) {
    return release.resolve(windows ? "node.exe" : "bin/node");
  }

  private static Breakdown lack(String wanted, String why, String cure) {
    return Breakdown.of(
        Breakdown.Kind.LACK,
        Diagnostic.error(
                "This machine has no Node.js"
                    + (wanted.equals("*") ? "" : " " + wanted)
                    + ", and none can be fetched: "
                    + why
                    + ".")
            .in("<nodeVersion>")
            .withCure(cure + " Or install it, or choose another in <nodeVersion>."));
  }

  /** The newest that fits, with long-term support if there is such a one; null if none fits. */
  private static @Nullable String best(Map<String, String> lines, String wanted) {
    return lines.keySet().stream()
        .filter(
            version ->
                NodeJs.fits(version, wanted)
                    || (Semver.isValid(version)
                        && isLine(wanted, requireNonNull(lines.get(version)))))
        .max(
            Comparator.comparing(
                    (String version) -> isLine("lts", requireNonNull(lines.get(version))))
                .thenComparing(Semver::new))
        .orElse(null);
  }

  private String fetch(String wanted) throws FetchException, IOException, InterruptedException {
    Downloads downloads =
        new Downloads(
            new Npmrc(List.of(front.folder(), front.root()), host.variables()),
            host,
            "<nodeMirror>");
    Path file = store.resolve("download");
    try {
      String exact = wanted.replaceFirst("^[v=]", "");
      Map<String, String> lines = Semver.isValid(exact) ? Map.of(exact, "") : list(downloads, file);
      String version = best(lines, wanted);
      if (version == null) {
        throw lack(wanted, "no release fits", "Correct the version.");
      }
      String name = "node-v" + version + "-" + platform + (windows ? ".zip" : ".tar.gz");
      downloads.save(mirror + "v" + version + "/SHASUMS256.txt", mirror, null, file);
      String hash =
          Files.readString(file, ISO_8859_1)
              .lines()
              .filter(line -> line.matches("[0-9a-f]{64} +" + Pattern.quote(name)))
              .findFirst()
              .orElseThrow(
                  () -> lack(wanted, "SHASUMS256.txt does not list " + name, "Check <nodeMirror>."))
              .substring(0, 64);
      host.log(Level.INFO, "Fetching Node.js " + version);
      downloads.save(
          mirror + "v" + version + "/" + name,
          mirror,
          new Checksum("SHA-256", hash, "SHASUMS256.txt"),
          file);
      Folders.createWhole(
          store.resolve(version),
          folder -> {
            unpack(file, folder);
            Files.writeString(folder.resolve(LINE), requireNonNull(lines.get(version)));
          });
      return version;
    } finally {
      Files.deleteIfExists(file);
    }
  }

  private Map<String, String> list(Downloads downloads, Path file)
      throws FetchException, IOException, InterruptedException {
    downloads.save(mirror + "index.json", mirror, null, file);
    Map<String, String> lines = new HashMap<>();
    try {
      for (JsonElement release :
          JsonParser.parseString(Files.readString(file, ISO_8859_1)).getAsJsonArray()) {
        lines.put(
            JsonMembers.text(release, "version").replaceFirst("^v", ""),
            JsonMembers.text(release, "lts"));
      }
    } catch (JsonParseException | IllegalStateException noList) {
      throw lack("*", "index.json is no list of releases", "Check <nodeMirror>.");
    }
    return lines;
  }

  /** Without the archive's own folder at the top. Its links become scripts, which work anywhere. */
  private void unpack(Path archive, Path folder) throws IOException {
    Tar.Visitor files =
        (name, kind, size, content) -> {
          if (kind == Tar.Kind.FILE && name.contains("/")) {
            Path file = Folders.entry(folder, name.substring(name.indexOf('/') + 1));
            Files.createDirectories(file.getParent());
            Files.copy(content, file);
            file.toFile().setExecutable(name.contains("bin/"));
          }
        };
    try (InputStream in = Files.newInputStream(archive)) {
      if (windows) {
        ZipInputStream zip = new ZipInputStream(in);
        for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
          files.visit(
              entry.getName(),
              entry.isDirectory() ? Tar.Kind.FOLDER : Tar.Kind.FILE,
              entry.getSize(),
              zip);
        }
        return;
      }
      Tar.read(in, files);
    }
    for (String name : List.of("npm", "npx")) {
      if (!Files.exists(folder.resolve("bin/" + name))
          && Files.exists(folder.resolve("lib/node_modules/npm"))) {
        Commands.writeProgram(
            folder.resolve("bin/" + name),
            "node \"${0%/*}/../lib/node_modules/npm/bin/" + name + "-cli.js\"");
      }
    }
  }
}
