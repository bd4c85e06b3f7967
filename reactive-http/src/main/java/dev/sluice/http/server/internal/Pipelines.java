package dev.sluice.http.server.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;

/** Places handlers beside those of Reactor Netty, which can be found only by name. */
final class Pipelines {
  private Pipelines() {}

  static void addBefore(Channel channel, String theirs, ChannelHandler ours) {
    channel.pipeline().addBefore(require(channel, theirs), null, ours);
  }

  static void addAfter(Channel channel, String theirs, ChannelHandler ours) {
    channel.pipeline().addAfter(require(channel, theirs), null, ours);
  }

  private static String require(Channel channel, String name) {
    if (channel.pipeline().get(name) == null) {
      throw new IllegalStateException(
          "the server needs Reactor Netty's handler %s, which is not among %s; a customizer has removed it, or this version of Reactor Netty is not supported"
              .formatted(name, channel.pipeline().names()));
    }
    return name;
  }
}
