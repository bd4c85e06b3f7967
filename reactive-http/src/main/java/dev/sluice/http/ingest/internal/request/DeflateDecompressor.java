package dev.sluice.http.ingest.internal.request;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** A zlib stream (RFC 1950), or the bare deflate stream that some senders mean by "deflate". */
final class DeflateDecompressor implements Decompressor {
  private final ByteBuffer header = ByteBuffer.allocate(2);
  private @Nullable Inflater inflater;

  @Override
  public void decompress(ByteBuffer input, ByteBuffer output) throws DataFormatException {
    if (inflater == null) {
      while (header.hasRemaining() && input.hasRemaining()) {
        header.put(input.get());
      }
      if (header.hasRemaining()) {
        return;
      }
      inflater = new Inflater(/* nowrap= */ !isZlib(header.getShort(0) & 0xFFFF));
      inflate(inflater, header.flip(), output);
    }
    inflate(inflater, input, output);
  }

  /** Section 2.2: method 8, a window of 256 bytes to 32 KiB, and a multiple of 31. */
  private static boolean isZlib(int header) {
    return (header & 0x8F00) == 0x0800 && header % 31 == 0;
  }

  private static void inflate(Inflater inflater, ByteBuffer input, ByteBuffer output)
      throws DataFormatException {
    inflater.setInput(input);
    inflater.inflate(output);
    if (inflater.needsDictionary()) {
      throw new DataFormatException("it needs a preset dictionary");
    }
    if (inflater.finished() && input.hasRemaining()) {
      throw new DataFormatException("more bytes follow its end");
    }
  }

  @Override
  public boolean isComplete() {
    return inflater != null && inflater.finished();
  }

  @Override
  public void close() {
    if (inflater != null) {
      inflater.end();
    }
  }
}
