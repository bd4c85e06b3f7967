package dev.sluice.http.gate;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.internal.FirstRequestTimeout;
import java.time.Duration;
import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import reactor.netty.http.server.HttpServer;

/**
 * Puts a gate in front of a Spring Boot 4 WebFlux server. The property {@code
 * sluice.gate.enabled=true} does the same, on Boot 3.5 too, and adds the gate's meters.
 *
 * <pre>{@code
 * @Bean
 * GateCustomizer gate() {
 *   return new GateCustomizer(AcceptGate.create().reservePerConnection(1));
 * }
 * }</pre>
 *
 * <p>It gates the application's main server. A management server on a port of its own is not gated.
 */
public final class GateCustomizer implements NettyServerCustomizer {
  private final AcceptGate gate;
  private final FirstRequestTimeout timeout;

  /** Applies this gate, and closes a connection that has sent no request after 10 seconds. */
  public GateCustomizer(AcceptGate gate) {
    this(gate, FirstRequestTimeout.DEFAULT);
  }

  /**
   * Applies this gate, and gives each connection this long to send the head of its first request.
   */
  public GateCustomizer(AcceptGate gate, Duration firstRequestTimeout) {
    this.gate = requireNonNull(gate, "gate");
    this.timeout =
        new FirstRequestTimeout(requireNonNull(firstRequestTimeout, "firstRequestTimeout"));
  }

  @Override
  public HttpServer apply(HttpServer server) {
    return timeout.apply(gate.apply(server));
  }
}
