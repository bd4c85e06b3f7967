package dev.sluice.http.gate.internal;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelConfig;
import io.netty.channel.MaxMessagesRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;
import io.netty.util.UncheckedBooleanSupplier;

/**
 * Shows a connection what each read of its socket brought, before the pipeline has it. Netty tells
 * the allocator of a read buffer how much went into it, so this needs no handler.
 */
@SuppressWarnings("deprecation") // Netty deprecates Handle, and still asks for one.
record Tap(RecvByteBufAllocator allocator, ChannelConfig socket, IdleTracker connection)
    implements MaxMessagesRecvByteBufAllocator {

  /** Must come before the socket's first read, at which Netty takes its handle for good. */
  static void install(ChannelConfig socket, IdleTracker connection) {
    socket.setRecvByteBufAllocator(new Tap(socket.getRecvByteBufAllocator(), socket, connection));
  }

  @Override
  public Handle newHandle() {
    return new Reads(allocator.newHandle(), connection);
  }

  @Override
  public int maxMessagesPerRead() {
    return ((MaxMessagesRecvByteBufAllocator) allocator).maxMessagesPerRead();
  }

  @Override
  public MaxMessagesRecvByteBufAllocator maxMessagesPerRead(int most) {
    ((MaxMessagesRecvByteBufAllocator) allocator).maxMessagesPerRead(most);
    return this;
  }

  /** Netty's DelegatingHandle would do, but it wraps this one, and inlines badly when nested. */
  private static final class Reads implements ExtendedHandle {
    private final Handle handle;
    private final IdleTracker connection;
    private ByteBuf filling = Unpooled.EMPTY_BUFFER;

    Reads(Handle handle, IdleTracker connection) {
      this.handle = handle;
      this.connection = connection;
    }

    @Override
    public ByteBuf allocate(ByteBufAllocator from) {
      filling = handle.allocate(from);
      return filling;
    }

    @Override
    public void lastBytesRead(int count) {
      handle.lastBytesRead(count);
      if (count > 0) {
        connection.socketRead(filling);
      }
    }

    @Override
    public int lastBytesRead() {
      return handle.lastBytesRead();
    }

    @Override
    public int guess() {
      return handle.guess();
    }

    @Override
    public void reset(ChannelConfig config) {
      handle.reset(config);
    }

    @Override
    public void incMessagesRead(int count) {
      handle.incMessagesRead(count);
    }

    @Override
    public void attemptedBytesRead(int count) {
      handle.attemptedBytesRead(count);
    }

    @Override
    public int attemptedBytesRead() {
      return handle.attemptedBytesRead();
    }

    @Override
    public void readComplete() {
      handle.readComplete();
    }

    @Override
    public boolean continueReading() {
      return handle.continueReading();
    }

    @Override
    public boolean continueReading(UncheckedBooleanSupplier maybeMore) {
      return ((ExtendedHandle) handle).continueReading(maybeMore);
    }
  }
}
