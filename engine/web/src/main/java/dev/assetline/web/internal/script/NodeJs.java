package dev.assetline.web.internal.script;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.google.gson.JsonObject;
import dev.assetline.internal.Folders;
import dev.assetline.internal.Hashes;
import dev.assetline.internal.WholeFile;
import dev.assetline.web.internal.lockfile.JsonMembers;
import dev.assetline.web.internal.model.settings.TrackedFile;
import dev.assetline.web.internal.project.ConfigFiles;
import dev.assetline.web.internal.tools.Programs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.semver4j.Semver;

/**
 * Chooses the Node.js for a front end: the machine's if that fits, and else one of its own
 * releases.
 */
final class NodeJs {
  private final ScriptPackage front;
  private final Map<String, String> variables;
  private boolean searched;
  private @Nullable Installed ofMachine;

  /** A Node.js that can be run. Its version starts with a digit. */
  record Installed(Path program, String version) {}

  NodeJs(ScriptPackage front) {
    this.front = front;
    this.variables = front.services().environment().variables();
  }

  /** A range in npm's notation, or a name such as "lts/iron". */
  private String wanted() {
    if (!front.node().version().isEmpty()) {
      return front.node().version();
    }
    for (Path folder : front.lineage()) {
      JsonObject manifest = JsonMembers.manifest(folder);
      for (String stated :
          List.of(
              firstLine(folder.resolve(".nvmrc")),
              firstLine(folder.resolve(".node-version")),
              JsonMembers.text(manifest.get("volta"), "node"),
              JsonMembers.text(manifest.get("engines"), "node"))) {
        if (!stated.isBlank()) {
          return stated.matches("node|stable|latest|current|system") ? "*" : stated;
        }
      }
    }
    return "*";
  }

  private static String firstLine(Path file) {
    return requireNonNullElse(ConfigFiles.text(file), "")
        .lines()
        .map(line -> line.split("#", -1)[0].strip())
        .filter(line -> !line.isEmpty())
        .findFirst()
        .orElse("");
  }

  static boolean fits(String version, String range) {
    Semver known = Semver.parse(version);
    return known != null
        && !range.startsWith("lts")
        && (range.equals("*") || known.satisfies(range.replaceFirst("^v", "")));
  }

  /** Null if the machine has none that fits. */
  synchronized @Nullable Installed ofMachine() throws InterruptedException {
    if (!searched) {
      File program = Programs.find("node", variables);
      String[] facts = (program == null ? "" : factsOf(program.toPath())).split(" ", 3);
      String wanted = wanted();
      boolean fits =
          facts.length == 3 && (fits(facts[0], wanted) || NodeReleases.isLine(wanted, facts[1]));
      ofMachine = fits ? new Installed(Path.of(facts[2]), facts[0]) : null;
      searched = true;
    }
    return ofMachine;
  }

  /**
   * Its version, its line of support and its path. Asking takes a fifth of a build with no change.
   */
  private String factsOf(Path program) throws InterruptedException {
    String name = Hashes.sha256(Folders.real(program) + new TrackedFile(program).version());
    Path note = front.cache().resolve("node-versions").resolve(name.substring(0, 20));
    String known = ConfigFiles.text(note);
    if (known != null) {
      return known;
    }
    String facts =
        Programs.ask(
            List.of(
                program.toString(),
                "-p",
                "process.versions.node+' '+(process.release.lts||'-')+' '+process.execPath"),
            front.folder(),
            variables);
    // A version manager's stand-in may choose by the folder, so it is asked each time.
    if (facts.endsWith(" " + Folders.real(program))) {
      try {
        WholeFile.write(note, front.cache(), false, facts.getBytes(UTF_8));
      } catch (IOException readOnly) {
        // The next build asks again.
      }
    }
    return facts;
  }

  Installed get() throws InterruptedException {
    Installed own = ofMachine();
    return own != null ? own : new NodeReleases(front).get(wanted());
  }
}
