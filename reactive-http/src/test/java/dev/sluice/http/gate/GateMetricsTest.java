package dev.sluice.http.gate;

import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GateMetricsTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void metersFollowTheGate() throws Exception {
    var process = new Pretend(rig);
    process.others.set(5);
    AcceptGate gate = process.gateWithRoomFor(50).reservePerConnection(2).maxConnections(1);
    var registry = new SimpleMeterRegistry();
    new GateMetrics(gate, "main").bindTo(registry);

    rig.connect(process.tcp(gate, Pretend.Transport.NATIVE));
    await(() -> !gate.state().isOpen());

    assertThat(registry.getMetersAsString())
        .contains(
            "sluice.gate.descriptors.open(GAUGE)[gate='main']; value=6.0",
            "sluice.gate.descriptors.reserved(GAUGE)[gate='main']; value=2.0",
            "sluice.gate.descriptors.limit(GAUGE)[gate='main']; value=100.0",
            "sluice.gate.connections(GAUGE)[gate='main']; value=1.0",
            "sluice.gate.status(GAUGE)[gate='main', status='at_connection_cap']; value=1.0",
            "sluice.gate.status(GAUGE)[gate='main', status='open']; value=0.0",
            "sluice.gate.accepted(COUNTER)[gate='main']; count=1.0",
            "sluice.gate.shut(COUNTER)[gate='main']; count=1.0");
  }
}
