package dev.sluice.http.server;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.server.internal.Deadlines;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** What a server was told. Only a fresh copy is ever written to, before a builder is made of it. */
final class ServerSettings implements Cloneable {
  String host = "127.0.0.1";
  int port;
  @Nullable Path unixSocket;
  @Nullable Integer backlog;
  boolean reuseAddress = true;
  boolean reusePort;
  boolean tcpNoDelay = true;
  boolean tcpKeepAlive;

  @Nullable AcceptGate gate;
  @Nullable Tls tls;
  int maxHttp2Streams = 100;
  ToLongFunction<? super HttpServerRequest> bodyLimit = request -> GatedServer.DEFAULT_BODY_LIMIT;

  Duration handshakeTimeout = Duration.ofSeconds(10);
  Duration headerTimeout = Duration.ofSeconds(10);
  Duration idleTimeout = Duration.ofSeconds(60);
  long minBodyRate = 256;
  Duration bodyGrace = Duration.ofSeconds(20);
  Duration maxConnectionAge = Duration.ofNanos(Long.MAX_VALUE);
  Duration drainTimeout = Duration.ofSeconds(30);

  UnaryOperator<HttpServer> customizer = UnaryOperator.identity();
  BiFunction<? super HttpServerRequest, ? super HttpServerResponse, ? extends Publisher<Void>>
      handler = (request, response) -> response.sendNotFound();

  ServerSettings copy() {
    try {
      return (ServerSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }

  Deadlines deadlines() {
    return new Deadlines(headerTimeout, idleTimeout, minBodyRate, bodyGrace, maxConnectionAge);
  }
}
