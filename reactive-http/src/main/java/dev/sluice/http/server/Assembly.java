package dev.sluice.http.server;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.internal.ThrottledLog;
import dev.sluice.http.server.internal.ConnectionRegistry;
import dev.sluice.http.server.internal.Deadlines;
import dev.sluice.http.server.internal.HandshakeFailures;
import dev.sluice.http.server.internal.PriorKnowledge;
import dev.sluice.http.server.internal.TlsEvents;
import dev.sluice.http.server.internal.Watchdog;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerConfig;
import reactor.netty.tcp.SslProvider;

/** Puts a Reactor Netty server together from the settings, and binds it. */
final class Assembly {
  private final ServerSettings settings;
  private final Deadlines deadlines;
  private final ConnectionRegistry registry;
  private final Tls.@Nullable Started tls;
  private final HandshakeFailures handshakeFailures =
      new HandshakeFailures(new ThrottledLog(GatedServer.class));

  private Assembly(ServerSettings settings) {
    this.settings = settings;
    this.deadlines = settings.deadlines();
    this.tls = settings.tls == null ? null : settings.tls.forHttp(settings.handshakeTimeout);
    this.registry = new ConnectionRegistry(deadlines);
  }

  static RunningServer bind(ServerSettings settings) {
    var assembly = new Assembly(settings);
    AcceptGate gate = settings.gate != null ? settings.gate : AcceptGate.create();
    var listener = new Endpoint(settings).bind(gate.apply(assembly.server()));
    return new RunningServer(
        listener,
        gate,
        assembly.registry,
        assembly.handshakeFailures,
        assembly.tls,
        settings.drainTimeout);
  }

  private HttpServer server() {
    HttpServer server =
        settings
            .customizer
            .apply(HttpServer.create().doOnChannelInit(PriorKnowledge.runsOnce()))
            .http2Settings(http2 -> http2.maxConcurrentStreams(settings.maxHttp2Streams))
            .handle(new GuardedHandler(settings));
    return tls == null ? plain(server) : secure(server, tls.provider());
  }

  private HttpServer plain(HttpServer server) {
    HttpServerConfig http2 = server.protocol(HttpProtocol.H2C).configuration();
    return server
        .protocol(HttpProtocol.HTTP11)
        .doOnChannelInit(
            (observer, socket, remote) -> {
              var sniffer =
                  new PriorKnowledge(() -> http2.channelInitializer(observer, null, true));
              socket.pipeline().addFirst(PriorKnowledge.NAME, sniffer);
              Watchdog.install(deadlines, registry, socket);
            });
  }

  private HttpServer secure(HttpServer server, SslProvider provider) {
    return server
        .protocol(HttpProtocol.H2, HttpProtocol.HTTP11)
        .secure(provider)
        .doOnChannelInit(
            (observer, socket, remote) -> {
              Watchdog.install(deadlines, registry, socket);
              TlsEvents.install(socket, handshakeFailures);
            });
  }
}
