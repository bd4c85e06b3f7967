package dev.sluice.http.ingest.internal.request;

import java.nio.ByteBuffer;
import java.util.zip.DataFormatException;

/** Decompresses one body as its bytes come, and only as far as there is room for the result. */
public interface Decompressor extends AutoCloseable {
  /**
   * Goes on until the input is used up or the output is full. If it is full, there may be more to
   * come without further input.
   *
   * @throws DataFormatException if the data is corrupt
   */
  void decompress(ByteBuffer input, ByteBuffer output) throws DataFormatException;

  /** Whether the input so far is complete, so that the body may end here. */
  boolean isComplete();

  /** Frees the memory that it has outside the heap. */
  @Override
  void close();
}
