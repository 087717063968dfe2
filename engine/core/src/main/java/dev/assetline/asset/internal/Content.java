package dev.assetline.asset.internal;

import static java.util.Objects.requireNonNull;

import dev.assetline.asset.Asset;
import dev.assetline.asset.Opener;
import dev.assetline.internal.FileErrors;
import dev.assetline.internal.Hashes;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Bytes with a fixed identity. The first read of streamed content takes its hash, and every later
 * read is held against that, so a file that changes meanwhile never gets out under the old hash.
 */
public final class Content implements Opener {
  /** Content up to this size stays in memory for as long as there is room. */
  private static final int KEPT = 1 << 20;

  private final byte @Nullable [] bytes;
  private final @Nullable Opener opener;
  private @Nullable SoftReference<byte[]> kept;
  private long size;
  private @Nullable String sha256;

  private Content(
      byte @Nullable [] bytes, @Nullable Opener opener, long size, @Nullable String sha256) {
    this.bytes = bytes;
    this.opener = opener;
    this.size = size;
    this.sha256 = sha256;
  }

  /** Takes the array over: the caller must not change it. */
  public static Content of(byte[] bytes) {
    return new Content(bytes, null, bytes.length, null);
  }

  public static Content of(byte[] bytes, String sha256) {
    return new Content(bytes, null, bytes.length, sha256);
  }

  public static Content lazy(Opener opener) {
    return opener instanceof Content content ? content : new Content(null, opener, -1, null);
  }

  /** Content of a known size. It is not read beyond that. */
  public static Content lazy(Opener opener, long size) {
    return new Content(null, opener, size, null);
  }

  /** Content that is held against this size and hash whenever it is read. */
  public static Content known(Opener opener, long size, String sha256) {
    return new Content(null, opener, size, sha256);
  }

  public static Content ofFile(Path file) {
    return lazy(new FileOpener(file));
  }

  /** A file whose size is known, and perhaps its hash. */
  public static Content ofFile(Path file, long size, @Nullable String sha256) {
    return new Content(null, new FileOpener(file), size, sha256);
  }

  /** Stands for a file that is not read; {@code version} changes when the file does. */
  public static Content absent(long size, String version) {
    return new Content(null, null, size, version);
  }

  private record FileOpener(Path file) implements Opener {
    @Override
    public InputStream open() throws IOException {
      try {
        return Files.newInputStream(file);
      } catch (NoSuchFileException e) {
        throw new ContentChangedException(file.toString());
      }
    }
  }

  private static final class Held extends ByteArrayInputStream {
    Held(byte[] bytes) {
      super(bytes);
    }

    byte[] all() {
      return buf;
    }
  }

  /** An asset's bytes without a copy, where they are in memory. The caller must not change them. */
  public static byte[] shared(Asset asset) {
    try (InputStream in = asset.size() < KEPT * 16L ? asset.open() : null) {
      return in instanceof Held held ? held.all() : asset.bytes();
    } catch (IOException e) {
      return asset.bytes(); // It has the words for that.
    }
  }

  public static byte[] join(List<byte[]> pieces) {
    int size = 0;
    for (byte[] piece : pieces) {
      size = Math.addExact(size, piece.length);
    }
    byte[] all = new byte[size];
    int at = 0;
    for (byte[] piece : pieces) {
      System.arraycopy(piece, 0, all, at, piece.length);
      at += piece.length;
    }
    return all;
  }

  public boolean isPresent() {
    return bytes != null || opener != null;
  }

  public synchronized boolean isMeasured() {
    return isPresent() && sha256 != null;
  }

  public synchronized long size() {
    if (size < 0) {
      measure();
    }
    return size;
  }

  public String sha256() {
    requirePresent();
    return identity();
  }

  public boolean sameAs(Content other) {
    return this == other || (size() == other.size() && identity().equals(other.identity()));
  }

  private synchronized String identity() {
    if (sha256 == null) {
      measure();
    }
    return requireNonNull(sha256);
  }

  private void measure() {
    if (bytes != null) {
      sha256 = Hashes.sha256(bytes);
      return;
    }
    MessageDigest digest = Hashes.digest("SHA-256");
    try (InputStream in = requireNonNull(opener).open()) {
      byte[] head = in.readNBytes(size < 0 ? KEPT : (int) Math.min(KEPT, size + 1));
      digest.update(head);
      long total = head.length;
      if (total < KEPT) {
        kept = new SoftReference<>(head);
      } else {
        for (int n = in.read(head); n >= 0 && (size < 0 || total <= size); n = in.read(head)) {
          digest.update(head, 0, n);
          total += n;
        }
      }
      if (size >= 0 && size != total) {
        throw new ContentChangedException(source());
      }
      size = total;
      sha256 = Hashes.hex(digest);
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  private synchronized byte @Nullable [] inMemory() {
    requirePresent();
    if (bytes != null) {
      return bytes;
    }
    identity();
    return kept == null ? null : kept.get();
  }

  /** The bytes themselves: the caller must not change them. */
  public byte[] bytes() {
    byte[] held = inMemory();
    if (held != null) {
      return held;
    }
    try (InputStream in = open()) {
      byte[] read = new byte[Math.toIntExact(size())];
      in.readNBytes(read, 0, read.length);
      if (read.length < KEPT) {
        synchronized (this) {
          kept = new SoftReference<>(read);
        }
      }
      return read;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  @Override
  public InputStream open() throws IOException {
    byte[] held = inMemory();
    if (held != null) {
      return new Held(held);
    }
    return new VerifiedStream(requireNonNull(opener).open(), size(), identity(), source());
  }

  private void requirePresent() {
    if (!isPresent()) {
      throw new IllegalStateException(
          "This asset has no content, because its input is set to read(false).");
    }
  }

  private UncheckedIOException unreadable(IOException e) {
    return new UncheckedIOException("Cannot read " + source() + ": " + FileErrors.reason(e), e);
  }

  private String source() {
    return opener instanceof FileOpener file ? file.file().toString() : "streamed content";
  }

  @Override
  public synchronized String toString() {
    return !isPresent() ? "not read" : size < 0 ? "not loaded yet" : size + " bytes";
  }
}
