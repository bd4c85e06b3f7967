package dev.sluice.demo;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** Buffered standard output that, unlike {@code System.out}, notices when writing fails. */
final class StandardOutput implements AutoCloseable {
  private static final int TYPE_MASK = 0xF000;
  private static final int PIPE = 0x1000;
  private static final int SOCKET = 0xC000;

  /** Whoever read our output has stopped, as {@code head} does. That is no failure. */
  static final class ReaderGoneException extends IOException {
    private static final long serialVersionUID = 1L;

    ReaderGoneException(IOException cause) {
      super(cause);
    }
  }

  private final OutputStream out = new BufferedOutputStream(new Explained(), 64 << 10);
  private final WritableByteChannel channel = Channels.newChannel(out);

  void write(String text) throws IOException {
    out.write(text.getBytes(StandardCharsets.UTF_8));
  }

  void write(ByteBuffer bytes) throws IOException {
    channel.write(bytes);
  }

  void writeLine(ByteBuffer bytes) throws IOException {
    write(bytes);
    out.write('\n');
  }

  void flush() throws IOException {
    out.flush();
  }

  @Override
  public void close() throws IOException {
    flush();
  }

  /** The message of EPIPE depends on the locale, so we go by what we are writing to. */
  static boolean isPipe() {
    try {
      int type = (Integer) Files.getAttribute(Path.of("/dev/fd/1"), "unix:mode") & TYPE_MASK;
      return type == PIPE || type == SOCKET;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static final class Explained extends FileOutputStream {
    Explained() {
      super(FileDescriptor.out);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
      try {
        super.write(bytes, offset, length);
      } catch (IOException e) {
        throw isPipe()
            ? new ReaderGoneException(e)
            : new IOException("cannot write to standard output: " + e.getMessage(), e);
      }
    }
  }
}
