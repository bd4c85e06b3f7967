package dev.sluice.demo;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/**
 * Unpacks every member of a gzip stream, and nothing but those. The JDK's class alone ends quietly
 * at bytes that are not a member, and at a pause between two.
 */
final class Gunzip extends GZIPInputStream {
  private static final int TRAILER = 8;

  private final CountedStream packed;
  private long countAtFill;
  private boolean reading;

  private Gunzip(CountedStream packed, int bufferSize) throws IOException {
    super(packed, bufferSize);
    this.packed = packed;
  }

  static InputStream of(InputStream packed, int bufferSize) throws IOException {
    return new Gunzip(
        new CountedStream(packed) {
          /** Only this makes the JDK wait and see whether a further member comes. */
          @Override
          public int available() {
            return 1;
          }
        },
        bufferSize);
  }

  @Override
  protected void fill() throws IOException {
    super.fill();
    countAtFill = packed.count();
  }

  /**
   * The JDK calls this from within itself for each further member, so a run of empty ones would
   * overflow the stack. That inner call reads nothing, and the outer one tries again.
   */
  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    if (reading || length == 0) {
      return 0;
    }
    int count;
    reading = true;
    try {
      do {
        count = super.read(buffer, offset, length);
      } while (count == 0);
    } finally {
      reading = false;
    }
    if (count < 0 && inf.getRemaining() + packed.count() - countAtFill > TRAILER) {
      throw new ZipException("more bytes follow its end");
    }
    return count;
  }
}
