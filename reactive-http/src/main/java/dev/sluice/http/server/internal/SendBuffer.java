package dev.sluice.http.server.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import reactor.netty.http.server.HttpServer;

/**
 * Bounds how much of a reply waits unsent in the kernel. Left alone, a send buffer grows to
 * megabytes and asks for more only when a third of it has gone. A slow reader would need longer
 * than the idle timeout for that, and seem to take nothing.
 */
public final class SendBuffer {
  /** By name, since epoll's classes need not be present. */
  private static final ChannelOption<Long> TCP_NOTSENT_LOWAT =
      ChannelOption.valueOf("io.netty.channel.epoll.EpollChannelOption#TCP_NOTSENT_LOWAT");

  private static final long MOST_UNSENT = 128 << 10;
  private static final long SYSTEM_DEFAULT = 0;
  private static final int SIZE = 512 << 10;

  private SendBuffer() {}

  /** Only epoll can bound what is unsent without bounding what is in flight too. */
  public static HttpServer bound(HttpServer server, Class<?> listenerType) {
    return listenerType.getSimpleName().startsWith("Epoll")
        ? withDefault(server, TCP_NOTSENT_LOWAT, MOST_UNSENT)
        : withDefault(server, ChannelOption.SO_SNDBUF, SIZE);
  }

  /** Netty 4.2's epoll cannot wait for room on a half-closed socket, so that needs all there is. */
  static void unbound(Channel halfClosed) {
    halfClosed.config().setOption(TCP_NOTSENT_LOWAT, SYSTEM_DEFAULT);
  }

  private static <T> HttpServer withDefault(HttpServer server, ChannelOption<T> option, T value) {
    boolean isSet = server.configuration().childOptions().containsKey(option);
    return isSet ? server : server.childOption(option, value);
  }
}
