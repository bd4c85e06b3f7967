package dev.sluice.http.ingest.internal.request;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.EnumSet;
import java.util.Iterator;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Any number of gzip members (RFC 1952). The JDK reads their headers only from a blocking stream,
 * and Netty 4.1 puts out all that an input holds at once, so the framing is read here.
 */
final class GzipDecompressor implements Decompressor {
  /** The two identifying bytes and the method, read as little-endian. */
  private static final int MAGIC = 0x088B1F;

  private static final int RESERVED_FLAGS = 0xE0;

  /** A member's parts in order (section 2.3), with the flag that says whether each is there. */
  private enum Part {
    HEADER(0, 10),
    EXTRA_LENGTH(0x04, 2),
    EXTRA(0x04, 0),
    NAME(0x08, 0),
    COMMENT(0x10, 0),
    HEADER_CRC(0x02, 2),
    DATA(0, 0),
    TRAILER(0, 8);

    final int flag;
    final int fixedLength;

    Part(int flag, int fixedLength) {
      this.flag = flag;
      this.fixedLength = fixedLength;
    }
  }

  private final Inflater inflater = new Inflater(/* nowrap= */ true);
  private final CRC32 crc = new CRC32();
  private final ByteBuffer field =
      ByteBuffer.allocate(Part.HEADER.fixedLength).order(ByteOrder.LITTLE_ENDIAN);
  private Iterator<Part> parts = EnumSet.allOf(Part.class).iterator();
  private Part part = parts.next();
  private int flags;
  private int extraLeft;

  @Override
  public void decompress(ByteBuffer input, ByteBuffer output) throws DataFormatException {
    while (part == Part.DATA || input.hasRemaining()) {
      if (part != Part.DATA) {
        read(input.get());
      } else if (inflate(input, output)) {
        nextPart();
      } else {
        return;
      }
    }
  }

  /** Returns whether the member's data has ended. */
  private boolean inflate(ByteBuffer input, ByteBuffer output) throws DataFormatException {
    int start = output.position();
    inflater.setInput(input);
    int count = inflater.inflate(output);
    crc.update(output.slice(start, count));
    return inflater.finished();
  }

  private void read(byte b) throws DataFormatException {
    if (part != Part.HEADER_CRC && part != Part.TRAILER) {
      crc.update(b);
    }
    boolean ended =
        switch (part) {
          case NAME, COMMENT -> b == 0;
          case EXTRA -> --extraLeft == 0;
          default -> field.put(b).position() == part.fixedLength;
        };
    if (ended) {
      readField();
      nextPart();
    }
  }

  private void readField() throws DataFormatException {
    switch (part) {
      case HEADER -> {
        flags = field.get(3);
        check(
            (field.getInt(0) & 0xFFFFFF) == MAGIC && (flags & RESERVED_FLAGS) == 0,
            "a header is not that of gzip");
      }
      case EXTRA_LENGTH -> extraLeft = field.getChar(0);
      case HEADER_CRC ->
          check(field.getShort(0) == (short) crc.getValue(), "a header's checksum is wrong");
      case TRAILER ->
          check(
              field.getInt(0) == (int) crc.getValue()
                  && field.getInt(4) == (int) inflater.getBytesWritten(),
              "a checksum is wrong");
      default -> {}
    }
    field.clear();
  }

  private void nextPart() {
    if (!parts.hasNext()) {
      parts = EnumSet.allOf(Part.class).iterator();
    }
    do {
      part = parts.next();
    } while ((flags & part.flag) != part.flag || (part == Part.EXTRA && extraLeft == 0));
    if (part == Part.HEADER || part == Part.DATA) {
      crc.reset();
      inflater.reset();
    }
  }

  private static void check(boolean holds, String otherwise) throws DataFormatException {
    if (!holds) {
      throw new DataFormatException(otherwise);
    }
  }

  @Override
  public boolean isComplete() {
    return part == Part.HEADER && field.position() == 0;
  }

  @Override
  public void close() {
    inflater.end();
  }
}
