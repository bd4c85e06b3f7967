package dev.sluice.http.gate;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.GateState.Status;
import dev.sluice.http.gate.GateState.Totals;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/**
 * A gate's state as Micrometer meters named {@code sluice.gate.*}. Only this class needs
 * Micrometer.
 *
 * <pre>{@code
 * new GateMetrics(gate, "ingest").bindTo(registry);
 * }</pre>
 */
public final class GateMetrics implements MeterBinder {
  private static final String PREFIX = "sluice.gate.";

  private final AcceptGate gate;
  private final Tags tags;

  /** Describes this gate, with its name in the tag {@code gate}. */
  public GateMetrics(AcceptGate gate, String name) {
    this.gate = requireNonNull(gate, "gate");
    this.tags = Tags.of("gate", requireNonNull(name, "name"));
  }

  @Override
  public void bindTo(MeterRegistry to) {
    gauge("descriptors.open", "Open in the process", GateState::openDescriptors).register(to);
    gauge("descriptors.reserved", "Kept free by gates", GateState::reservedDescriptors)
        .register(to);
    gauge("descriptors.limit", "The process's limit", GateState::descriptorLimit).register(to);
    gauge("connections", "Admitted and still open", GateState::connections).register(to);
    for (Status status : Status.values()) {
      gauge("status", "1 for the present status", state -> state.status() == status ? 1 : 0)
          .tag("status", status.name().toLowerCase(Locale.ROOT))
          .register(to);
    }
    counter("accepted", "Connections admitted", Totals::accepted).register(to);
    counter("shut", "Changes from open to shut", Totals::timesShut).register(to);
    counter("idle.closed", "Idle connections closed while shut", Totals::idleClosed).register(to);
    counter("accept.failures", "Accepts the system refused", Totals::acceptFailures).register(to);
  }

  private Gauge.Builder<AcceptGate> gauge(
      String name, String description, ToDoubleFunction<GateState> figure) {
    return Gauge.builder(PREFIX + name, gate, g -> figure.applyAsDouble(g.state()))
        .description(description)
        .tags(tags);
  }

  private FunctionCounter.Builder<AcceptGate> counter(
      String name, String description, ToDoubleFunction<Totals> figure) {
    return FunctionCounter.builder(
            PREFIX + name, gate, g -> figure.applyAsDouble(g.state().totals()))
        .description(description)
        .tags(tags);
  }
}
