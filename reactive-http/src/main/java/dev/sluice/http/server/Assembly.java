package dev.sluice.http.server;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.internal.ThrottledLog;
import dev.sluice.http.server.internal.ConnectionRegistry;
import dev.sluice.http.server.internal.Deadlines;
import dev.sluice.http.server.internal.HandshakeFailures;
import dev.sluice.http.server.internal.PriorKnowledge;
import dev.sluice.http.server.internal.TlsEvents;
import dev.sluice.http.server.internal.Watchdog;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerConfig;

/** Puts a Reactor Netty server together from the settings, and binds it. */
final class Assembly {
  private final ServerSettings settings;
  private final Deadlines deadlines;
  private final ConnectionRegistry registry;
  private final HandshakeFailures handshakeFailures =
      new HandshakeFailures(new ThrottledLog(GatedServer.class));

  private Assembly(ServerSettings settings) {
    this.settings = settings;
    this.deadlines = settings.deadlines();
    this.registry = new ConnectionRegistry(deadlines);
  }

  static RunningServer bind(ServerSettings settings) {
    var assembly = new Assembly(settings);
    AcceptGate gate = settings.gate != null ? settings.gate : AcceptGate.create();
    var listener = new Endpoint(settings).bind(gate.apply(assembly.server()));
    return new RunningServer(
        listener, gate, assembly.registry, assembly.handshakeFailures, settings.drainTimeout);
  }

  private HttpServer server() {
    HttpServer server =
        settings
            .customizer
            .apply(HttpServer.create().doOnChannelInit(PriorKnowledge.runsOnce()))
            .http2Settings(http2 -> http2.maxConcurrentStreams(settings.maxHttp2Streams))
            .handle(new GuardedHandler(settings));
    return settings.tls == null ? plain(server) : secure(server, settings.tls);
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

  private HttpServer secure(HttpServer server, Tls tls) {
    return server
        .protocol(HttpProtocol.H2, HttpProtocol.HTTP11)
        .secure(tls.forHttp(settings.handshakeTimeout))
        .doOnChannelInit(
            (observer, socket, remote) -> {
              Watchdog.install(deadlines, registry, socket);
              TlsEvents.install(socket, handshakeFailures);
            });
  }
}
