package example;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateCustomizer;
import dev.sluice.http.gate.GateMetrics;
import java.time.Duration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** The gate without the property. */
@Configuration(proxyBeanMethods = false)
@ConditionalOnProperty(name = "sluice.gate.enabled", havingValue = "false")
class OwnGate {
  private final AcceptGate gate = AcceptGate.create().reservePerConnection(1);

  @Bean
  GateCustomizer gate() {
    return new GateCustomizer(gate, Duration.ofSeconds(3));
  }

  @Bean
  GateMetrics gateMetrics() {
    return new GateMetrics(gate, "own");
  }
}
