package dev.sluice.json.oracle;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Random;
import java.util.function.Consumer;

/** Hands out a trial's input in chunks, and then its end. */
final class Feed {
  private final Trial trial;
  private final Random sizes;
  private int position;
  private boolean ended;

  Feed(Trial trial) {
    this.trial = trial;
    this.sizes = new Random(~trial.seed());
  }

  boolean hasEnded() {
    return ended;
  }

  /** Gives the next chunk, and spoils it afterwards because it is only lent; or else the end. */
  void give(Consumer<ByteBuffer> chunks, Runnable end, Log log) {
    int left = trial.input().length - position;
    if (left == 0) {
      ended = true;
      log.note("endOfInput at", position);
      end.run();
      return;
    }
    Trial.Chunking chunking = trial.chunking();
    int size = Math.min(left, sizes.nextInt(chunking.least(), chunking.most() + 1));
    byte[] chunk = Arrays.copyOfRange(trial.input(), position, position + size);
    position += size;
    log.note("feed up to", position);
    ByteBuffer buffer = ByteBuffer.wrap(chunk);
    chunks.accept(sizes.nextInt(4) == 0 ? buffer.asReadOnlyBuffer() : buffer);
    Arrays.fill(chunk, (byte) '"');
  }
}
