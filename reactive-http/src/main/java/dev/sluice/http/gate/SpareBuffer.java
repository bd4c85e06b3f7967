package dev.sluice.http.gate;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.channel.ChannelConfig;
import io.netty.util.concurrent.FastThreadLocal;

/**
 * One small read buffer for each event loop. A request without a body is done with its buffer as
 * soon as it is decoded, so the next read can have the same one, which spares an allocation.
 */
final class SpareBuffer {
  static final int SIZE = 2048;

  private static final FastThreadLocal<ByteBuf> SPARE =
      new FastThreadLocal<>() {
        @Override
        protected ByteBuf initialValue() {
          return ByteBufAllocator.DEFAULT.directBuffer(SIZE);
        }

        @Override
        protected void onRemoval(ByteBuf spare) {
          spare.release();
        }
      };

  private SpareBuffer() {}

  /** Whether the spare can stand in for a buffer of this size from this socket's allocator. */
  static boolean suits(ChannelConfig socket, int size) {
    return size <= SIZE && socket.getAllocator().equals(ByteBufAllocator.DEFAULT);
  }

  /** Returns an empty buffer, to be released like any other. */
  static ByteBuf borrow() {
    if (SPARE.get().refCnt() > 1) {
      SPARE.remove(); // The last borrower still holds some of it, and now keeps it.
    }
    return SPARE.get().clear().retain();
  }
}
