package dev.assetline.site.internal;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.ref.SoftReference;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The bytes of one file. They are held in memory unless there are many, or memory runs short. */
public final class Content {
  private static final int MOST_HELD = 4 << 20;

  private final @Nullable URL url;
  private final @Nullable Path file;
  private final String stamp;
  private final long size;
  private final String hash;
  private volatile SoftReference<byte[]> held;

  /** Keeps the bytes that have no URL. */
  @SuppressWarnings({"unused", "FieldCanBeLocal"})
  private byte @Nullable [] pinned;

  private Content(@Nullable URL url, @Nullable Path file, String stamp, InputStream bytes)
      throws IOException {
    MessageDigest digest;
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
    try (InputStream in = new DigestInputStream(bytes, digest)) {
      byte[] start = in.readNBytes(url == null ? Integer.MAX_VALUE : MOST_HELD);
      size = start.length + in.transferTo(OutputStream.nullOutputStream());
      held = new SoftReference<>(size == start.length ? start : null);
      pinned = url == null ? start : null;
    }
    this.url = url;
    this.file = file;
    this.stamp = stamp;
    this.hash = HexFormat.of().formatHex(digest.digest(), 0, 12);
  }

  static Content of(byte[] bytes) throws IOException {
    return new Content(null, null, "", new ByteArrayInputStream(bytes));
  }

  /** Null for a folder, and for a file that has just gone. */
  static @Nullable Content of(@Nullable URL url) throws IOException {
    try {
      Path file = url != null && url.getProtocol().equals("file") ? Path.of(url.toURI()) : null;
      // Before the reading, so that a save during it shows.
      String stamp = file == null ? "" : stampOf(file);
      return url == null || (file != null ? stamp.isEmpty() : isFolder(url))
          ? null
          : new Content(url, file, stamp, url.openStream());
    } catch (URISyntaxException | FileNotFoundException e) {
      return null;
    }
  }

  private static boolean isFolder(URL url) throws IOException {
    return url.getPath().endsWith("/")
        || (url.openConnection() instanceof JarURLConnection jar
            && jar.getJarEntry().isDirectory());
  }

  private static String stampOf(Path file) {
    try {
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      return facts.isRegularFile()
          ? facts.size() + " " + facts.lastModifiedTime().to(TimeUnit.NANOSECONDS) + facts.fileKey()
          : "";
    } catch (IOException gone) {
      return "";
    }
  }

  /** An archive stays as it is. In a folder, a build or a watch may have replaced the file. */
  boolean isCurrent() {
    return file == null || stampOf(file).equals(stamp);
  }

  boolean mayChange() {
    return file != null;
  }

  String hash() {
    return hash;
  }

  public long size() {
    return size;
  }

  /** Null if they must be streamed. Nobody may change them. */
  public byte @Nullable [] bytes() throws IOException {
    byte[] bytes = held.get();
    if (bytes == null && size <= MOST_HELD) {
      try (InputStream in = open()) {
        bytes = in.readAllBytes();
      }
      held = new SoftReference<>(bytes);
    }
    return bytes;
  }

  public InputStream open() throws IOException {
    byte[] bytes = held.get();
    return bytes != null ? new ByteArrayInputStream(bytes) : requireNonNull(url).openStream();
  }

  String text(Charset charset) throws IOException {
    try (InputStream in = open()) {
      return new String(in.readAllBytes(), charset);
    }
  }
}
