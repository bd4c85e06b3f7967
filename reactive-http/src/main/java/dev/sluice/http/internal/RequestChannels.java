package dev.sluice.http.internal;

import io.netty.channel.Channel;
import reactor.netty.Connection;
import reactor.netty.NettyInbound;
import reactor.netty.channel.ChannelOperations;

/** Finds the channels beneath a request. */
public final class RequestChannels {
  private RequestChannels() {}

  /** The request's own channel: a stream on HTTP/2, the socket on HTTP/1. */
  public static Channel channelOf(NettyInbound request) {
    if (request instanceof ChannelOperations<?, ?> operations) {
      return operations.channel();
    }
    Connection[] found = new Connection[1];
    request.withConnection(connection -> found[0] = connection);
    return found[0].channel();
  }

  public static Channel socketOf(NettyInbound request) {
    return socketOf(channelOf(request));
  }

  public static Channel socketOf(Channel channel) {
    Channel parent = channel.parent();
    // A socket's parent is the listener, which has none.
    return parent == null || parent.parent() == null ? channel : parent;
  }
}
