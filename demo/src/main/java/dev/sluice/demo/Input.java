package dev.sluice.demo;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** A file or standard input, unpacked if it is gzip, and read a chunk at a time. */
final class Input implements Closeable {
  static final String STANDARD = "-";

  private static final int BUFFER_SIZE = 64 << 10;

  /** The input claims to be gzip, but is cut short or corrupt. That is bad input, not bad I/O. */
  static final class BadGzipException extends IOException {
    private static final long serialVersionUID = 1L;

    BadGzipException(String name, IOException cause) {
      super(
          name
              + ": the gzip data is cut short or corrupt"
              + (cause.getMessage() == null ? "" : " (" + cause.getMessage() + ")"),
          cause);
    }
  }

  private final String name;
  private final CountedStream raw;
  private final long size;
  private final byte[] chunk;
  private @Nullable InputStream content;

  private Input(String name, InputStream stream, long size, int chunkSize) {
    this.name = name;
    this.raw = new CountedStream(stream);
    this.size = size;
    this.chunk = new byte[chunkSize];
  }

  static Input open(String file, int chunkSize) throws IOException {
    if (file.equals(STANDARD)) {
      return new Input(STANDARD, new FileInputStream(FileDescriptor.in), -1, chunkSize);
    }
    InputStream stream = new FileInputStream(file);
    Path path = Path.of(file);
    return new Input(file, stream, Files.isRegularFile(path) ? Files.size(path) : -1, chunkSize);
  }

  String name() {
    return name;
  }

  /** How many bytes there are before unpacking, or -1 if that is not known. */
  long size() {
    return size;
  }

  /** How many of those have been read. */
  long position() {
    return raw.count();
  }

  /**
   * Passes on whatever has arrived, up to a chunk, in a buffer that is then reused. At the end it
   * says so instead, and returns false.
   */
  boolean feed(Consumer<ByteBuffer> onChunk, Runnable onEnd) throws IOException {
    int count = read(chunk.length);
    if (count < 0) {
      onEnd.run();
    } else {
      onChunk.accept(ByteBuffer.wrap(chunk, 0, count));
    }
    return count >= 0;
  }

  /** Passes over so many bytes of the content, which must have them. */
  void skip(long bytes) throws IOException {
    for (long left = bytes; left > 0; ) {
      int count = read((int) Math.min(left, chunk.length));
      if (count < 0) {
        throw new IOException(name + " ends before the checkpoint, which is at byte " + bytes);
      }
      left -= count;
    }
  }

  private int read(int most) throws IOException {
    try {
      content = content == null ? unpackIfGzip() : content;
      return content.read(chunk, 0, most);
    } catch (EOFException | ZipException e) {
      throw new BadGzipException(name, e);
    }
  }

  private InputStream unpackIfGzip() throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER_SIZE);
    in.mark(2);
    boolean gzip = in.read() == 0x1F && in.read() == 0x8B;
    in.reset();
    return gzip ? Gunzip.of(in, BUFFER_SIZE) : in;
  }

  @Override
  public void close() throws IOException {
    if (!name.equals(STANDARD)) {
      (content == null ? raw : content).close();
    }
  }
}
