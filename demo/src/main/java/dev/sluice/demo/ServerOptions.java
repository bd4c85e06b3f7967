package dev.sluice.demo;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.sink.FileSink;
import java.nio.file.Path;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for the server's socket, its gate and its deadlines. */
final class ServerOptions {
  @Option(
      names = "--host",
      paramLabel = "HOST",
      description = "The address to listen on (127.0.0.1).")
  String host = "127.0.0.1";

  @Option(names = "--port", paramLabel = "PORT", description = "The port; 0 picks one (8080).")
  int port = 8080;

  @Option(names = "--unix-socket", paramLabel = "PATH", description = "Listen here instead.")
  @Nullable Path unixSocket;

  @Option(
      names = "--backlog",
      paramLabel = "CLIENTS",
      description = "How many may wait to be accepted (the system's most).")
  @Nullable Integer backlog;

  @Option(
      names = "--reuse-port",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "Share the port with other servers (false).")
  boolean reusePort;

  @Option(
      names = "--reuse-address",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "SO_REUSEADDR (true).")
  boolean reuseAddress = true;

  @Option(
      names = "--tcp-no-delay",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "TCP_NODELAY (true).")
  boolean tcpNoDelay = true;

  @Option(
      names = "--tcp-keep-alive",
      arity = "0..1",
      fallbackValue = "true",
      paramLabel = "true|false",
      description = "SO_KEEPALIVE (true).")
  boolean tcpKeepAlive = true;

  @Option(
      names = "--headroom",
      paramLabel = "COUNT",
      description = "Descriptors to keep free, besides the sink's (32).")
  int headroom = 32;

  @Option(
      names = "--reserve-per-connection",
      paramLabel = "COUNT",
      description = "Descriptors to keep free for each connection (0).")
  int reservePerConnection;

  @Option(
      names = "--max-connections",
      paramLabel = "COUNT",
      description = "Stop accepting at this many (no cap).")
  int maxConnections = Integer.MAX_VALUE;

  @Option(
      names = "--max-http2-streams",
      paramLabel = "COUNT",
      description = "Requests at once on one connection (100).")
  int maxHttp2Streams = 100;

  @Option(
      names = "--handshake-timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "For a TLS handshake (10s).")
  Duration handshakeTimeout = Duration.ofSeconds(10);

  @Option(
      names = "--header-timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "For a request's head (10s).")
  Duration headerTimeout = Duration.ofSeconds(10);

  @Option(
      names = "--idle-timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "Between requests (60s).")
  Duration idleTimeout = Duration.ofSeconds(60);

  @Option(
      names = "--min-body-rate",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "The least a second; 0 allows any pause (256).")
  long minBodyRate = 256;

  @Option(
      names = "--body-grace",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "How far a body may fall behind that (20s).")
  Duration bodyGrace = Duration.ofSeconds(20);

  @Option(
      names = "--max-connection-age",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "End an HTTP connection at this age, between requests (never).")
  @Nullable Duration maxConnectionAge;

  @Option(
      names = "--drain-timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "For uploads to finish at shutdown (30s).")
  Duration drainTimeout = Duration.ofSeconds(30);

  AcceptGate gate() {
    if (headroom < 0) {
      throw new IllegalArgumentException("--headroom must not be negative, but is " + headroom);
    }
    return AcceptGate.create()
        .headroom(headroom + FileSink.maxDescriptors())
        .reservePerConnection(reservePerConnection)
        .maxConnections(maxConnections);
  }

  GatedServer server() {
    GatedServer server =
        GatedServer.create()
            .host(host)
            .port(port)
            .reusePort(reusePort)
            .reuseAddress(reuseAddress)
            .tcpNoDelay(tcpNoDelay)
            .tcpKeepAlive(tcpKeepAlive)
            .maxHttp2Streams(maxHttp2Streams)
            .handshakeTimeout(handshakeTimeout)
            .headerTimeout(headerTimeout)
            .idleTimeout(idleTimeout)
            .minBodyRate(minBodyRate, bodyGrace)
            .drainTimeout(drainTimeout);
    server = maxConnectionAge == null ? server : server.maxConnectionAge(maxConnectionAge);
    server = backlog == null ? server : server.backlog(backlog);
    return unixSocket == null ? server : server.unixSocket(unixSocket);
  }
}
