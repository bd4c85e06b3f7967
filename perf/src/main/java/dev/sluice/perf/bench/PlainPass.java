package dev.sluice.perf.bench;

import java.nio.ByteBuffer;

/** The ceiling: copies each chunk and looks at every byte once, understanding nothing. */
final class PlainPass {
  private static final byte[] COPY = new byte[64 << 10];

  private PlainPass() {}

  static void read(Sample sample, Values values) {
    for (int i = 0; i < sample.chunkCount(); i++) {
      ByteBuffer chunk = sample.chunk(i);
      int length = chunk.remaining();
      chunk.get(COPY, 0, length);
      int sum = 0;
      for (int at = 0; at < length; at++) {
        sum += COPY[at];
      }
      values.integer(sum);
    }
  }
}
