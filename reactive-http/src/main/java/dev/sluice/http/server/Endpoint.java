package dev.sluice.http.server;

import dev.sluice.http.server.internal.SendBuffer;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.nio.NioChannelOption;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.unix.DomainSocketAddress;
import io.netty.channel.unix.UnixChannelOption;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.net.UnixDomainSocketAddress;
import java.net.UnknownHostException;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;
import reactor.netty.ChannelBindException;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerConfig;
import reactor.netty.resources.LoopResources;

/** Where a server listens: its address and socket options, and the reason when it cannot. */
record Endpoint(ServerSettings settings) {

  DisposableServer bind(HttpServer server) {
    if (settings.backlog != null) {
      server = server.option(ChannelOption.SO_BACKLOG, settings.backlog);
    }
    try {
      Path path = settings.unixSocket;
      return path == null ? bindTcp(server) : bindUnix(server, path);
    } catch (UnknownHostException e) {
      throw failure("no such host", e);
    } catch (IOException | IllegalStateException e) {
      throw failure(e.getMessage(), e);
    }
  }

  private DisposableServer bindTcp(HttpServer server) throws IOException {
    var address = new InetSocketAddress(InetAddress.getByName(settings.host), settings.port);
    if (settings.reusePort) {
      ChannelOption<Boolean> nio = NioChannelOption.of(StandardSocketOptions.SO_REUSEPORT);
      server = server.option(runsOnNio(server) ? nio : UnixChannelOption.SO_REUSEPORT, true);
    }
    return bindOrExplain(
        SendBuffer.bound(server, transport(server))
            .bindAddress(() -> address)
            .option(ChannelOption.SO_REUSEADDR, settings.reuseAddress)
            .childOption(ChannelOption.TCP_NODELAY, settings.tcpNoDelay)
            .childOption(ChannelOption.SO_KEEPALIVE, settings.tcpKeepAlive),
        address);
  }

  private DisposableServer bindUnix(HttpServer server, Path path) throws IOException {
    var address = UnixDomainSocketAddress.of(path);
    removeIfStale(address);
    SocketAddress forNetty = runsOnNio(server) ? address : new DomainSocketAddress(path.toFile());
    return bindOrExplain(server.bindAddress(() -> forNetty), address);
  }

  /** Netty's native transports would unlink whatever is at the path, a live socket included. */
  private static void removeIfStale(UnixDomainSocketAddress address) throws IOException {
    Path path = address.getPath();
    if (!Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    if (!Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
        .isOther()) {
      throw new IOException("a file that is not a socket is in the way");
    }
    try (SocketChannel probe = SocketChannel.open(StandardProtocolFamily.UNIX)) {
      probe.configureBlocking(false);
      probe.connect(address);
    } catch (ConnectException nobodyListens) {
      Files.delete(path);
      return;
    }
    throw new IOException("Address already in use");
  }

  /**
   * Reactor Netty drops the cause of most failed binds, so a plain socket asks the system again.
   */
  private DisposableServer bindOrExplain(HttpServer server, SocketAddress address)
      throws IOException {
    try {
      return server.bindNow();
    } catch (ChannelBindException e) {
      try (ServerSocketChannel probe =
          address instanceof UnixDomainSocketAddress
              ? ServerSocketChannel.open(StandardProtocolFamily.UNIX)
              : ServerSocketChannel.open()) {
        if (address instanceof InetSocketAddress) {
          probe.setOption(StandardSocketOptions.SO_REUSEADDR, settings.reuseAddress);
        }
        probe.bind(address);
      }
      throw new IOException(e.getCause() == null ? e.getMessage() : e.getCause().toString(), e);
    }
  }

  private static boolean runsOnNio(HttpServer server) {
    return NioServerSocketChannel.class.isAssignableFrom(transport(server));
  }

  private static Class<?> transport(HttpServer server) {
    HttpServerConfig config = server.configuration();
    LoopResources loops = config.loopResources();
    return loops.onChannelClass(
        io.netty.channel.socket.ServerSocketChannel.class,
        loops.onServerSelect(config.isPreferNative()));
  }

  private ServerStartException failure(@Nullable String reason, Exception cause) {
    Object place =
        settings.unixSocket != null
            ? settings.unixSocket
            : NetUtil.toSocketAddressString(settings.host, settings.port);
    return new ServerStartException("cannot listen on " + place + ": " + reason, cause);
  }
}
