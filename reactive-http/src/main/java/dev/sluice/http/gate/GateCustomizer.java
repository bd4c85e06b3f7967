package dev.sluice.http.gate;

import static java.util.Objects.requireNonNull;

import org.springframework.boot.reactor.netty.NettyServerCustomizer;
import reactor.netty.http.server.HttpServer;

/**
 * Puts a gate in front of a Spring Boot WebFlux server. Only this class needs Spring Boot.
 *
 * <pre>{@code
 * @Bean
 * GateCustomizer gate() {
 *   return new GateCustomizer(AcceptGate.create().reservePerConnection(1));
 * }
 * }</pre>
 */
public final class GateCustomizer implements NettyServerCustomizer {
  private final AcceptGate gate;

  /** Applies this gate to every Reactor Netty server that the application starts. */
  public GateCustomizer(AcceptGate gate) {
    this.gate = requireNonNull(gate, "gate");
  }

  @Override
  public HttpServer apply(HttpServer server) {
    return gate.apply(server);
  }
}
