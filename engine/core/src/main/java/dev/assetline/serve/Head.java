package dev.assetline.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The first line and the headers of an HTTP/1 message. */
final class Head {
  private static final int LARGEST = 256 << 10;

  private String first;
  private final List<String> headers;

  private Head(String first, List<String> headers) {
    this.first = first;
    this.headers = headers;
  }

  /** Reads no byte of the body. Null if the stream ends first. */
  static @Nullable Head read(InputStream in) throws IOException {
    StringBuilder text = new StringBuilder();
    while (text.length() < 4 || text.indexOf("\r\n\r\n", text.length() - 4) < 0) {
      int next = in.read();
      if (next < 0) {
        return null;
      }
      if (text.append((char) next).length() > LARGEST) {
        throw new IOException("The headers are too long.");
      }
    }
    List<String> lines = new ArrayList<>(text.toString().strip().lines().toList());
    return lines.isEmpty() ? null : new Head(lines.remove(0), lines);
  }

  /** Of a request, 0 is the method and 1 the path. Of a response, 1 is the status. */
  String word(int index) {
    String[] words = first.split(" ", 3);
    return index < words.length ? words[index] : "";
  }

  Head withPath(String path) {
    Head copy = new Head(first, new ArrayList<>(headers));
    copy.first = word(0) + " " + path + " " + word(2);
    return copy;
  }

  private static boolean isNamed(String line, String name) {
    return line.regionMatches(true, 0, name + ":", 0, name.length() + 1);
  }

  @Nullable String get(String name) {
    for (String line : headers) {
      if (isNamed(line, name)) {
        return line.substring(name.length() + 1).strip();
      }
    }
    return null;
  }

  Head set(String name, String value) {
    headers.removeIf(line -> isNamed(line, name));
    headers.add(name + ": " + value);
    return this;
  }

  /** Changes each header of this name. */
  void change(String name, UnaryOperator<String> change) {
    headers.replaceAll(
        line ->
            isNamed(line, name)
                ? name + ": " + change.apply(line.substring(name.length() + 1).strip())
                : line);
  }

  void write(OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder(first).append("\r\n");
    headers.forEach(line -> text.append(line).append("\r\n"));
    out.write(text.append("\r\n").toString().getBytes(ISO_8859_1));
  }
}
