package dev.assetline.asset;

import dev.assetline.asset.internal.Quotation;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * An error or a warning: what is wrong, where, and how to cure it. Unknown parts are empty or 0.
 */
public final class Diagnostic {
  private static final int EXCERPT = 60;

  private final boolean error;
  private final String message;
  private String file = "";
  private int line;
  private int column;
  private String sourceLine = "";
  private String cure = "";
  private String step = "";
  private String asset = "";
  private @Nullable Throwable cause;

  private Diagnostic(boolean error, String message) {
    this.error = error;
    this.message = message;
  }

  /** Something that fails the build. */
  public static Diagnostic error(String message) {
    return new Diagnostic(true, message);
  }

  /** Something that the user should know. */
  public static Diagnostic warning(String message) {
    return new Diagnostic(false, message);
  }

  /** Places this in a file. A pipeline turns an asset's path into that of its source file. */
  public Diagnostic in(String file) {
    Diagnostic copy = copy();
    copy.file = file;
    return copy;
  }

  /** Places this at a line and column, both from 1, and quotes that line. */
  public Diagnostic at(int line, int column, String sourceLine) {
    Diagnostic copy = copy();
    copy.line = line;
    copy.column = column;
    copy.sourceLine = Quotation.of(sourceLine, column);
    return copy;
  }

  /** Places this at an index into the file's text. */
  public Diagnostic at(String text, int index) {
    int start = text.lastIndexOf('\n', index - 1) + 1;
    int end = text.indexOf('\n', index);
    int number = 1;
    for (int i = text.indexOf('\n'); i >= 0 && i < start; i = text.indexOf('\n', i + 1)) {
      number++;
    }
    String quoted = text.substring(start, end < 0 ? text.length() : end);
    return at(number, index - start + 1, quoted.stripTrailing());
  }

  /** Says what the user can do about it. */
  public Diagnostic withCure(String cure) {
    Diagnostic copy = copy();
    copy.cure = cure;
    return copy;
  }

  /** Names the step and the asset that it worked on. A pipeline does this by itself. */
  public Diagnostic from(String step, String asset) {
    Diagnostic copy = copy();
    copy.step = step;
    copy.asset = asset;
    return copy;
  }

  /** Keeps the exception behind this, for debugging. */
  public Diagnostic withCause(Throwable cause) {
    Diagnostic copy = copy();
    copy.cause = cause;
    return copy;
  }

  private Diagnostic copy() {
    Diagnostic copy = new Diagnostic(error, message);
    copy.file = file;
    copy.line = line;
    copy.column = column;
    copy.sourceLine = sourceLine;
    copy.cure = cure;
    copy.step = step;
    copy.asset = asset;
    copy.cause = cause;
    return copy;
  }

  /** Whether this fails the build. */
  public boolean isError() {
    return error;
  }

  /** What is wrong. */
  public String message() {
    return message;
  }

  /** The file in which it is wrong, which may be one that the asset imports. */
  public String file() {
    return file;
  }

  /** The line, from 1. */
  public int line() {
    return line;
  }

  /** The column, from 1. */
  public int column() {
    return column;
  }

  /** The text of that line. Of a very long one, it is the part around the column. */
  public String sourceLine() {
    return sourceLine;
  }

  /** What the user can do about it. */
  public String cure() {
    return cure;
  }

  /** The name of the step that reported it. */
  public String step() {
    return step;
  }

  /** The path of the asset that the step worked on. */
  public String asset() {
    return asset;
  }

  /** The exception that the step threw, if it did. */
  public Optional<Throwable> cause() {
    return Optional.ofNullable(cause);
  }

  /** The place, the message, the marked source line and the cure, on several lines. */
  @Override
  public String toString() {
    StringBuilder out = new StringBuilder(file);
    if (line > 0) {
      out.append(':').append(line).append(':').append(column);
    }
    out.append(out.length() == 0 ? "" : ": ").append(message);
    if (!sourceLine.isBlank()) {
      // A minified file is one endless line.
      int mark = Math.max(0, Math.min(Quotation.mark(column), sourceLine.length()));
      int start = Math.max(0, mark - EXCERPT);
      String excerpt = sourceLine.substring(start, Math.min(sourceLine.length(), mark + EXCERPT));
      out.append("\n    ").append(excerpt.replaceAll("\\p{Cntrl}", " "));
      out.append("\n    ").append(" ".repeat(mark - start)).append('^');
    }
    return (cure.isEmpty() ? out : out.append("\n  ").append(cure)).toString();
  }
}
