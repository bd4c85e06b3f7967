package dev.sluice.http.server;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.AcceptGate;
import java.nio.file.Path;
import java.time.Duration;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import java.util.function.UnaryOperator;
import org.reactivestreams.Publisher;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Builds an HTTP/1.1 and HTTP/2 server behind an {@link AcceptGate}, with a bound on everything
 * that a client controls.
 *
 * <pre>{@code
 * try (RunningServer server =
 *     GatedServer.create()
 *         .port(8080)
 *         .handle((request, response) -> response.send(request.receive().retain()))
 *         .bindNow()) {
 *   server.onShutdown().block();
 * }
 * }</pre>
 *
 * <p>The builder is immutable: each setter returns a new one. {@code 100 Continue} is sent only
 * when the handler subscribes to the body, so a handler can refuse a request before the body is
 * sent.
 */
public final class GatedServer {
  /** The body limit unless another is set: 8 MiB. */
  public static final long DEFAULT_BODY_LIMIT = 8L << 20;

  /** The body limit that no body reaches. */
  public static final long NO_BODY_LIMIT = Long.MAX_VALUE;

  private static final Duration LONGEST_DEADLINE = Duration.ofDays(365);

  private final ServerSettings settings;

  private GatedServer(ServerSettings settings) {
    this.settings = settings;
  }

  /** Returns a builder with the default settings, whose handler answers 404. */
  public static GatedServer create() {
    return new GatedServer(new ServerSettings());
  }

  /** Listens on this name, IPv4 address or IPv6 address. The default is 127.0.0.1. */
  public GatedServer host(String host) {
    requireNonNull(host, "host");
    return with(s -> s.host = host);
  }

  /** Listens on this port. The default, 0, takes a free one: see {@link RunningServer#port}. */
  public GatedServer port(int port) {
    require(port >= 0 && port <= 65_535, "port must be from 0 to 65535", port);
    return with(s -> s.port = port);
  }

  /** Listens on a Unix socket instead of a host and port. A stale socket file is replaced. */
  public GatedServer unixSocket(Path path) {
    requireNonNull(path, "path");
    return with(s -> s.unixSocket = path);
  }

  /** Lets this many clients wait to be accepted. The default is the most that the system allows. */
  public GatedServer backlog(int clients) {
    require(clients > 0, "backlog must be positive", clients);
    return with(s -> s.backlog = clients);
  }

  /** Sets {@code SO_REUSEADDR}, so that a restart can bind at once. On by default. */
  public GatedServer reuseAddress(boolean on) {
    return with(s -> s.reuseAddress = on);
  }

  /** Sets {@code SO_REUSEPORT}, so that several servers can share a port. Off by default. */
  public GatedServer reusePort(boolean on) {
    return with(s -> s.reusePort = on);
  }

  /** Sets {@code TCP_NODELAY} on connections. On by default. */
  public GatedServer tcpNoDelay(boolean on) {
    return with(s -> s.tcpNoDelay = on);
  }

  /** Sets {@code SO_KEEPALIVE} on connections. Off by default. */
  public GatedServer tcpKeepAlive(boolean on) {
    return with(s -> s.tcpKeepAlive = on);
  }

  /** Accepts through this gate. The default is {@link AcceptGate#create()}. */
  public GatedServer gate(AcceptGate gate) {
    requireNonNull(gate, "gate");
    return with(s -> s.gate = gate);
  }

  /** Speaks only TLS, and offers HTTP/2 through ALPN. By default it speaks plain text. */
  public GatedServer tls(Tls tls) {
    requireNonNull(tls, "tls");
    return with(s -> s.tls = tls);
  }

  /** Caps the requests in progress on one HTTP/2 connection. The default is 100. */
  public GatedServer maxHttp2Streams(int streams) {
    require(streams > 0, "maxHttp2Streams must be positive", streams);
    return with(s -> s.maxHttp2Streams = streams);
  }

  /**
   * Answers 413 to a body of more than this many bytes. A declared length is refused before the
   * handler runs; any other body ends in a {@link BodyRefusedException} where it passes the limit.
   *
   * @see #DEFAULT_BODY_LIMIT
   * @see #NO_BODY_LIMIT
   */
  public GatedServer bodyLimit(long bytes) {
    require(bytes >= 0, "bodyLimit must not be negative", bytes);
    return bodyLimit(request -> bytes);
  }

  /** Chooses the {@linkplain #bodyLimit(long) body limit} for each request, from its head. */
  public GatedServer bodyLimit(ToLongFunction<? super HttpServerRequest> bytes) {
    requireNonNull(bytes, "bytes");
    return with(s -> s.bodyLimit = bytes);
  }

  /** Closes a connection whose TLS handshake takes longer than this. The default is 10 s. */
  public GatedServer handshakeTimeout(Duration timeout) {
    requireDeadline(timeout, "handshakeTimeout");
    return with(s -> s.handshakeTimeout = timeout);
  }

  /**
   * Closes a connection that takes longer than this over a request's head, counted from the accept
   * or handshake for its first request and from the first byte for later ones. The default is 10 s.
   */
  public GatedServer headerTimeout(Duration timeout) {
    requireDeadline(timeout, "headerTimeout");
    return with(s -> s.headerTimeout = timeout);
  }

  /**
   * Closes a connection that for this long begins no new request, or takes nothing of a reply that
   * is waiting for it. The default is 60 s.
   */
  public GatedServer idleTimeout(Duration timeout) {
    requireDeadline(timeout, "idleTimeout");
    return with(s -> s.idleTimeout = timeout);
  }

  /**
   * Answers 408 to a body that falls more than {@code grace} behind this rate. Only time in which
   * the handler is asking for bytes counts, and sending fast earns no more than {@code grace} in
   * advance. The default is 256 bytes a second with 20 s of grace; a rate of 0 allows any pause.
   */
  public GatedServer minBodyRate(long bytesPerSecond, Duration grace) {
    require(bytesPerSecond >= 0, "minBodyRate must not be negative", bytesPerSecond);
    requireDeadline(grace, "grace");
    return with(
        s -> {
          s.minBodyRate = bytesPerSecond;
          s.bodyGrace = grace;
        });
  }

  /**
   * Ends each connection when it is about this old, as a shutdown would but with no request cut.
   * Its client then connects anew, and so meets a renewed certificate or another node. By default
   * age ends none.
   */
  public GatedServer maxConnectionAge(Duration age) {
    requireDeadline(age, "maxConnectionAge");
    return with(s -> s.maxConnectionAge = age);
  }

  /** Gives requests in progress this long to finish at shutdown. The default is 30 s. */
  public GatedServer drainTimeout(Duration timeout) {
    requireDeadline(timeout, "drainTimeout");
    return with(s -> s.drainTimeout = timeout);
  }

  /**
   * Adjusts the Reactor Netty server beneath, for what has no setter here: event loops,
   * compression, the access log. Calls add up. Leave its protocols, TLS and handler to this
   * builder.
   */
  public GatedServer customize(UnaryOperator<HttpServer> customizer) {
    requireNonNull(customizer, "customizer");
    UnaryOperator<HttpServer> earlier = settings.customizer;
    return with(s -> s.customizer = server -> customizer.apply(earlier.apply(server)));
  }

  /**
   * Serves every request with this handler, which is cancelled if the client disconnects. A client
   * that only shuts its output after a whole request still gets the reply.
   */
  public GatedServer handle(
      BiFunction<? super HttpServerRequest, ? super HttpServerResponse, ? extends Publisher<Void>>
          handler) {
    requireNonNull(handler, "handler");
    return with(s -> s.handler = handler);
  }

  /**
   * Starts the server, and blocks until it listens.
   *
   * @throws ServerStartException with a one-line reason, if it cannot
   */
  public RunningServer bindNow() {
    return Assembly.bind(settings);
  }

  private GatedServer with(Consumer<ServerSettings> change) {
    ServerSettings copy = settings.copy();
    change.accept(copy);
    return new GatedServer(copy);
  }

  private static void requireDeadline(Duration time, String name) {
    requireNonNull(time, name);
    boolean inRange =
        time.compareTo(Duration.ofMillis(1)) >= 0 && time.compareTo(LONGEST_DEADLINE) <= 0;
    require(inRange, name + " must be from 1 ms to 365 days", time);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
