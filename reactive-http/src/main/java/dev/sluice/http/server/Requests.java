package dev.sluice.http.server;

import io.netty.channel.Channel;
import io.netty.handler.codec.http2.Http2StreamChannel;
import reactor.netty.Connection;
import reactor.netty.NettyInbound;

/** Finds the channels beneath a request. */
final class Requests {
  private Requests() {}

  /** The request's own channel: a stream on HTTP/2, the socket on HTTP/1. */
  static Channel channelOf(NettyInbound request) {
    Connection[] found = new Connection[1];
    request.withConnection(connection -> found[0] = connection);
    return found[0].channel();
  }

  static Channel socketOf(NettyInbound request) {
    return socketOf(channelOf(request));
  }

  static Channel socketOf(Channel channel) {
    return channel instanceof Http2StreamChannel ? channel.parent() : channel;
  }
}
