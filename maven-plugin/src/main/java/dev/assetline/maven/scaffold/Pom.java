package dev.assetline.maven.scaffold;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;

import dev.assetline.maven.module.Disk;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.apache.maven.plugin.logging.Log;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** A pom as text. Adding to it leaves every other character as it is. */
public final class Pom {
  private static final String UNIT = "  ";

  private final Path file;
  private final Charset charset;
  private final String original;
  private final List<String> changes = new ArrayList<>();
  private String text;

  public Pom(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    this.file = file;
    // Latin-1 carries any ASCII-compatible charset through unchanged.
    String start = HexFormat.of().formatHex(bytes, 0, Math.min(2, bytes.length));
    this.charset =
        start.equals("feff")
            ? StandardCharsets.UTF_16BE
            : start.equals("fffe") ? StandardCharsets.UTF_16LE : ISO_8859_1;
    this.original = new String(bytes, charset);
    this.text = original;
  }

  private Element project() {
    return requireNonNull(
        Jsoup.parse(text, "", Parser.xmlParser().setTrackPosition(true)).firstElementChild());
  }

  private static @Nullable Element child(@Nullable Element parent, String name) {
    return parent == null
        ? null
        : parent.children().stream()
            .filter(
                one ->
                    one.tagName().equals(name)
                        || name.equals(
                            one.tagName()
                                + " "
                                + (one.tagName().equals("plugin") ? value(one, "artifactId") : "")))
            .findFirst()
            .orElse(null);
  }

  private static String value(Element parent, String name) {
    Element child = child(parent, name);
    return child == null ? "" : child.text();
  }

  /**
   * A step of a path is an element's name, or "plugin" and an artifact's id with a space between.
   */
  boolean has(String... path) {
    Element element = project();
    for (String step : path) {
      element = child(element, step);
    }
    return element != null;
  }

  /** Keeps a sentence for the log until it is true. */
  void tell(String change) {
    changes.add(change);
  }

  /**
   * Adds an element at the end of the one at a path, which is created if need be.
   *
   * @param xml indented by two spaces for each level
   */
  public void add(String xml, String... path) {
    Element parent = project();
    int depth = 0;
    for (; depth < path.length && child(parent, path[depth]) != null; depth++) {
      parent = requireNonNull(child(parent, path[depth]));
    }
    String whole = xml.strip();
    for (int i = path.length - 1; i >= depth; i--) {
      whole = "<%s>\n%s</%1$s>".formatted(path[i], whole.indent(UNIT.length()));
    }
    Element build = depth == 0 && path[0].equals("dependencies") ? child(parent, "build") : null;
    String newline = text.contains("\r\n") ? "\r\n" : "\n";
    String outer = indentAt(parent.sourceRange().startPos());
    String block = laidOut(whole, outer + unit(), newline);
    int start = parent.sourceRange().endPos();
    if (text.startsWith("/>", start - 2)) {
      text =
          text.substring(0, start - 2).stripTrailing()
              + ">"
              + newline
              + block
              + newline
              + outer
              + "</"
              + parent.tagName()
              + ">"
              + text.substring(start);
      return;
    }
    int end = parent.endSourceRange().startPos();
    if (build != null) {
      // Before the build and the comments about it, where people expect the dependencies.
      Element before = build.previousElementSibling();
      end =
          before == null
              ? start
              : lineEnd(before.endSourceRange().endPos(), build.sourceRange().startPos());
    }
    int last = text.substring(0, end).stripTrailing().length();
    boolean ownLine = text.substring(last, end).contains("\n") || text.startsWith(newline, end);
    text =
        text.substring(0, last)
            + newline
            + (depth == 0 ? newline : "")
            + block
            + (ownLine ? "" : newline + outer)
            + text.substring(last);
  }

  /** The end of a line, unless a comment or the next element begins in it and may go on. */
  private int lineEnd(int from, int limit) {
    int end = (text + "\n").indexOf('\n', from);
    String rest = text.substring(from, Math.min(end, limit));
    return end < limit && (rest.isBlank() || rest.strip().endsWith("-->"))
        ? from + rest.replace("\r", "").length()
        : from;
  }

  private String laidOut(String xml, String indent, String newline) {
    StringJoiner lines = new StringJoiner(newline);
    String unit = unit();
    for (String line : xml.lines().toList()) {
      int level = (line.length() - line.stripLeading().length()) / UNIT.length();
      lines.add(indent + unit.repeat(level) + line.strip());
    }
    return lines.toString();
  }

  private String unit() {
    Element first = project().firstElementChild();
    String indent = first == null ? "" : indentAt(first.sourceRange().startPos());
    return indent.isEmpty() ? UNIT : indent;
  }

  private String indentAt(int index) {
    String line = text.substring(text.lastIndexOf('\n', index) + 1, index);
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  /** False if the pom has no such dependency, or takes its version from elsewhere. */
  public boolean setVersion(String groupId, String artifactId, String version) {
    Element all = child(project(), "dependencies");
    for (Element one : all == null ? List.<Element>of() : all.children()) {
      Element old = child(one, "version");
      if (value(one, "groupId").equals(groupId)
          && value(one, "artifactId").equals(artifactId)
          && old != null
          && !old.text().contains("${")) {
        text =
            text.substring(0, old.sourceRange().endPos())
                + version
                + text.substring(old.endSourceRange().startPos());
        return true;
      }
    }
    return false;
  }

  /** Returns whether the pom has changed. */
  public boolean save(Log log) throws IOException {
    if (!text.equals(original)) {
      Disk.replace(file.toRealPath(), text.getBytes(charset));
    }
    changes.forEach(log::info);
    return !text.equals(original);
  }
}
