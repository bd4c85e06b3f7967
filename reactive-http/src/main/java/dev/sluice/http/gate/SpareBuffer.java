package dev.sluice.http.gate;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelConfig;
import io.netty.util.concurrent.FastThreadLocal;

/**
 * One small read buffer for each event loop. A request without a body is done with its buffer as
 * soon as it is decoded, so the next read can have the same one, which spares an allocation.
 *
 * <p>A read that holds anything more keeps the buffer for good, before a handler sees any of it.
 * The buffer is from no pool, so once released it is dead: a handler that releases a body twice, or
 * reads it late, gets an error and touches no other connection's bytes.
 */
final class SpareBuffer {
  static final int SIZE = 2048;

  private static final FastThreadLocal<ByteBuf> SPARE =
      new FastThreadLocal<>() {
        @Override
        protected ByteBuf initialValue() {
          return Unpooled.directBuffer(SIZE);
        }

        @Override
        protected void onRemoval(ByteBuf spare) {
          if (spare.refCnt() > 0) {
            spare.release();
          }
        }
      };

  private SpareBuffer() {}

  /** Whether the spare can stand in for a buffer of this size from this socket's allocator. */
  static boolean suits(ChannelConfig socket, int size) {
    return size <= SIZE && socket.getAllocator().equals(ByteBufAllocator.DEFAULT);
  }

  /** Returns an empty buffer, to be released like any other. */
  static ByteBuf borrow() {
    leaveToBorrower();
    return SPARE.get().clear().retain();
  }

  /** Gives the spare up, unless it has come back. Whoever still holds some of it now owns it. */
  static void leaveToBorrower() {
    ByteBuf spare = SPARE.getIfExists();
    if (spare != null && spare.refCnt() != 1) {
      SPARE.remove();
    }
  }
}
