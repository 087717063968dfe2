package dev.assetline.web.internal.script;

import static java.util.Objects.requireNonNullElse;

import dev.assetline.asset.internal.MediaTypes;
import dev.assetline.web.internal.lockfile.LockFiles;
import dev.assetline.web.internal.project.ConfigFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a front end's files name besides each other: paths that lead out of their folder, variables
 * and Git. Native bundlers read where no hook sees it, so this errs on the side of too many.
 */
final class MentionedInputs {
  /** Texts for people, and what is no text. */
  private static final Pattern PASSED =
      Pattern.compile(
          "text/(markdown|plain|csv)|(image|font|audio|video)/.*|application/(pdf|wasm|g?zip|xml)");

  /** Such a file is data, or others' code. */
  private static final int LARGEST = 1 << 20;

  private static final Pattern PATH = Pattern.compile("(?:(?:\\.\\./)+|target/)[\\w@.+~/-]*");

  private static final Pattern AFTER_CD = Pattern.compile("\\bcd +(\\.\\.[\\w@./-]*)(.*)");
  private static final Pattern CAPITALS = Pattern.compile("\\b[A-Z][A-Z0-9_]++\\b");
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\benv(?:\\??\\.|\\[[\"'`])(\\w+)|\\{([\\w\\s,:='\"]{1,500})}\\s*=\\s*[\\w.]*\\benv\\b");
  private static final Pattern IN_SHELL = Pattern.compile("[$%]\\{?([A-Za-z_]\\w*)");
  private static final Pattern PREFIX = Pattern.compile("envPrefix\\W+((?:\\w+['\"][\\s,'\"]*)+)");

  final Set<Path> paths = new TreeSet<>();
  final Set<String> variables = new TreeSet<>();
  final Set<String> prefixes = new TreeSet<>();

  /** Words that may be the names of variables. */
  final Set<String> words = new HashSet<>();

  boolean git;
  private final ScriptPackage front;

  MentionedInputs(ScriptPackage front) {
    this.front = front;
  }

  void read(Path file) {
    String name = String.valueOf(file.getFileName());
    boolean shell = name.equals("package.json") || name.startsWith(".env") || name.endsWith(".sh");
    if (LockFiles.NAMES.contains(name)
        || name.endsWith(".java")
        || PASSED.matcher(MediaTypes.of(name)).matches()
        || file.toFile().length() > LARGEST) {
      return;
    }
    String text = requireNonNullElse(ConfigFiles.text(file), "");
    Matcher path = PATH.matcher(text);
    for (String start : List.of("../", "target/")) {
      for (int at = text.indexOf(start);
          at >= 0 && path.region(at, text.length()).lookingAt();
          at = text.indexOf(start, path.end())) {
        add(file.resolveSibling(path.group()));
      }
    }
    if (shell) {
      AFTER_CD
          .matcher(text)
          .results()
          .forEach(found -> addWords(file.resolveSibling(found.group(1)), found.group(2)));
    }
    // The site's own code has only the variables that it spells as such.
    CAPITALS
        .matcher(file.startsWith(front.folder().resolve("src")) ? "" : text)
        .results()
        .map(MatchResult::group)
        .forEach(
            word -> {
              // A prefix to filter by, or a line that the real variable would override.
              (word.endsWith("_") ? prefixes : name.startsWith(".env") ? variables : words)
                  .add(word);
            });
    if (text.contains("env")) {
      VARIABLE
          .matcher(text)
          .results()
          .forEach(
              found ->
                  Collections.addAll(
                      variables,
                      (found.group(1) != null ? found.group(1) : found.group(2))
                          .split("\\W+", -1)));
      PREFIX
          .matcher(text)
          .results()
          .forEach(found -> Collections.addAll(prefixes, found.group(1).split("\\W+", -1)));
    }
    if (shell || name.endsWith(".html")) {
      IN_SHELL.matcher(text).results().forEach(found -> variables.add(found.group(1)));
    }
    git |=
        shell
            && Pattern.compile("[\\s\"(`]git (rev-|describe|log|show|status|branch)")
                .matcher(text)
                .find();
  }

  /** The words of a command that runs in another folder. */
  private void addWords(Path folder, String command) {
    for (String word : command.split("[^\\w@./-]+", -1)) {
      if (!word.isEmpty() && !word.startsWith("/") && Files.exists(folder.resolve(word))) {
        add(folder.resolve(word));
      }
    }
  }

  private void add(Path path) {
    if (!front.covers(path.normalize())) {
      paths.add(path.normalize());
    }
  }
}
