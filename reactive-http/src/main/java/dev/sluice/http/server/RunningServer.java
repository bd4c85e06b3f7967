package dev.sluice.http.server;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.server.internal.ConnectionRegistry;
import dev.sluice.http.server.internal.HandshakeFailures;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;

/**
 * A {@link GatedServer} that is listening. Closing it drains it.
 *
 * <pre>{@code
 * RunningServer server = GatedServer.create().handle(handler).bindNow();
 * System.out.println("listening on port " + server.port());
 * Runtime.getRuntime().addShutdownHook(new Thread(server::close));
 * }</pre>
 */
public final class RunningServer implements AutoCloseable {
  private final DisposableServer listener;
  private final SocketAddress address;
  private final AcceptGate gate;
  private final ConnectionRegistry registry;
  private final HandshakeFailures handshakeFailures;
  private final Tls.@Nullable Started tls;
  private final Duration drainTimeout;
  private final AtomicBoolean shuttingDown = new AtomicBoolean();
  private final Sinks.Empty<Void> stopped = Sinks.empty();

  RunningServer(
      DisposableServer listener,
      AcceptGate gate,
      ConnectionRegistry registry,
      HandshakeFailures handshakeFailures,
      Tls.@Nullable Started tls,
      Duration drainTimeout) {
    this.tls = tls;
    this.listener = listener;
    this.address = listener.address();
    this.gate = gate;
    this.registry = registry;
    this.handshakeFailures = handshakeFailures;
    this.drainTimeout = drainTimeout;
  }

  /** Returns the address that it is bound to. */
  public SocketAddress address() {
    return address;
  }

  /**
   * Returns the port that it is bound to.
   *
   * @throws IllegalStateException if it listens on a Unix socket
   */
  public int port() {
    if (address instanceof InetSocketAddress inet) {
      return inet.getPort();
    }
    throw new IllegalStateException("the Unix socket " + address + " has no port");
  }

  /** Returns the gate that it accepts through. */
  public AcceptGate gate() {
    return gate;
  }

  /**
   * Returns how many TLS handshakes have failed or timed out since it started. A client that leaves
   * without sending a byte is not counted.
   */
  public long failedHandshakes() {
    return handshakeFailures.count();
  }

  /** Returns when the certificate that new connections get expires, if it has one. */
  public Optional<Instant> certificateExpiry() {
    return tls == null ? Optional.empty() : tls.certificateExpiry();
  }

  /** Returns whether shutdown has begun. */
  public boolean isDraining() {
    return registry.isDraining();
  }

  /**
   * When subscribed to, stops accepting, closes idle connections and lets requests in progress
   * finish; those left at the {@linkplain GatedServer#drainTimeout deadline} are cut. Completes
   * when every connection is closed. Cancelling does not stop the shutdown, and repeating it is
   * harmless.
   */
  public Mono<Void> shutdown() {
    return Mono.defer(
        () -> {
          if (shuttingDown.compareAndSet(false, true)) {
            registry.beginDraining();
            listener.dispose();
            Optional.ofNullable(tls).ifPresent(Tls.Started::stop);
            listener
                .onDispose()
                .then(registry.drain(drainTimeout))
                .subscribe(null, stopped::tryEmitError, stopped::tryEmitEmpty);
          }
          return stopped.asMono();
        });
  }

  /** Completes when a shutdown has finished. It does not begin one. */
  public Mono<Void> onShutdown() {
    return stopped.asMono();
  }

  /** Runs {@link #shutdown} and blocks until it has finished. */
  @Override
  public void close() {
    shutdown().block();
  }
}
