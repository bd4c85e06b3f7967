package dev.sluice.http.internal.boot;

import dev.sluice.http.gate.AcceptGate;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;

/**
 * The properties, which {@code spring-configuration-metadata.json} describes. A misspelt one is
 * refused.
 */
@ConfigurationProperties(prefix = "sluice.gate", ignoreUnknownFields = false)
record GateProperties(
    boolean enabled,
    @Nullable Integer headroom,
    @Nullable Integer reservePerConnection,
    @Nullable Integer maxConnections,
    @Nullable Duration firstRequestTimeout) {

  AcceptGate toGate() {
    AcceptGate gate = AcceptGate.create();
    gate = headroom == null ? gate : gate.headroom(headroom);
    gate = reservePerConnection == null ? gate : gate.reservePerConnection(reservePerConnection);
    return maxConnections == null ? gate : gate.maxConnections(maxConnections);
  }
}
