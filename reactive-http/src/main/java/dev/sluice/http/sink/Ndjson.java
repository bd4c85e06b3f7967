package dev.sluice.http.sink;

import dev.sluice.json.JsonRecord;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

/**
 * Compact JSON values, one a line, packed into a few buffers. It is immutable.
 *
 * <pre>{@code
 * for (ByteBuffer bytes : batch.records().buffers()) {
 *   channel.write(bytes);
 * }
 * }</pre>
 */
public final class Ndjson {
  /** No lines. */
  public static final Ndjson EMPTY = new Ndjson(List.of(), 0, 0);

  /** A line's text never spans two of these, though its line feed may open the next. */
  private final List<ByteBuffer> pages;

  private final int count;
  private final long length;

  private Ndjson(List<ByteBuffer> pages, int count, long length) {
    this.pages = pages;
    this.count = count;
    this.length = length;
  }

  /** Returns an empty builder. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns how many lines there are. */
  public int count() {
    return count;
  }

  /** Returns how many bytes there are, line feeds included. */
  public long length() {
    return length;
  }

  /** Returns all the bytes, line feeds included, as read-only buffers to be written in order. */
  public List<ByteBuffer> buffers() {
    return pages.stream().map(ByteBuffer::asReadOnlyBuffer).toList();
  }

  /** Returns each line without its line feed, as a read-only buffer. */
  public List<ByteBuffer> lines() {
    List<ByteBuffer> lines = new ArrayList<>(count);
    for (ByteBuffer page : buffers()) {
      int start = 0;
      for (int at = 0; at <= page.limit(); at++) {
        if (at == page.limit() || page.get(at) == '\n') {
          if (at > start) {
            lines.add(page.slice(start, at - start));
          }
          start = at + 1;
        }
      }
    }
    return lines;
  }

  /** Collects lines. It is for one thread at a time. */
  public static final class Builder {
    /** Well under the size at which G1 gives an array a region of its own. */
    private static final int LARGEST_PAGE = 64 << 10;

    private static final byte[] NO_PAGE = {};
    private static final ByteBuffer LINE_FEED = ByteBuffer.wrap(new byte[] {'\n'});

    private final List<Supplier<ByteBuffer>> pages = new ArrayList<>();
    private byte[] page = NO_PAGE;
    private int filled;
    private int count;
    private long length;
    private long unused;

    private Builder() {}

    /** Adds a record as one compact line. */
    public Builder add(JsonRecord record) {
      if (record.length() >= LARGEST_PAGE) {
        return addPage(() -> record.compact().bytes(), record.length());
      }
      JsonRecord line = record.compact();
      int size = line.length();
      makeRoom(size);
      line.copyTo(page, filled);
      return endLine(size);
    }

    /**
     * Adds a line, unchecked: it must be one compact JSON value in UTF-8, without a line feed. The
     * array must not be changed afterwards.
     */
    public Builder add(byte[] line) {
      if (line.length >= LARGEST_PAGE) {
        return addPage(() -> ByteBuffer.wrap(line), line.length);
      }
      makeRoom(line.length);
      System.arraycopy(line, 0, page, filled, line.length);
      return endLine(line.length);
    }

    /** Returns how many lines have been added. */
    public int count() {
      return count;
    }

    /** Returns how many bytes the lines have. White space in a long record may still count. */
    public long length() {
      return length;
    }

    /** Returns how much memory the lines take, with the room left over in their buffers. */
    public long heldBytes() {
      return length + unused + page.length - filled;
    }

    /** Returns the lines, and leaves this builder empty. */
    public Ndjson build() {
      if (count == 0) {
        return EMPTY;
      }
      closePage();
      List<ByteBuffer> built = pages.stream().map(Supplier::get).toList();
      var lines = new Ndjson(built, count, built.stream().mapToLong(ByteBuffer::remaining).sum());
      pages.clear();
      count = 0;
      length = 0;
      unused = 0;
      return lines;
    }

    /**
     * A long line is kept where it is. If it must be compacted that is left until {@link #build},
     * by when the tokenizer has let go of its own copy.
     */
    private Builder addPage(Supplier<ByteBuffer> line, int size) {
      closePage();
      pages.add(line);
      pages.add(() -> LINE_FEED);
      count++;
      length += size + 1;
      return this;
    }

    /** Pages double in size, so that a small upload takes little and a large one few. */
    private void makeRoom(int size) {
      if (size >= page.length - filled) {
        closePage();
        page = new byte[(int) Math.max(size + 1, Math.min(length, LARGEST_PAGE))];
      }
    }

    private Builder endLine(int size) {
      page[filled + size] = '\n';
      filled += size + 1;
      count++;
      length += size + 1;
      return this;
    }

    private void closePage() {
      if (filled > 0) {
        ByteBuffer full = ByteBuffer.wrap(page, 0, filled);
        pages.add(() -> full);
        unused += page.length - filled;
      }
      page = NO_PAGE;
      filled = 0;
    }
  }
}
