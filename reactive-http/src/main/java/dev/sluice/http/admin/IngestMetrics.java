package dev.sluice.http.admin;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestState;
import dev.sluice.http.ingest.StreamTotals;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.binder.BaseUnits;
import io.micrometer.core.instrument.binder.MeterBinder;
import java.util.function.ToDoubleFunction;

/**
 * An endpoint's state as Micrometer meters named {@code sluice.ingest.*}, for any registry.
 *
 * <pre>{@code
 * new IngestMetrics(ingest).bindTo(registry);
 * }</pre>
 */
public final class IngestMetrics implements MeterBinder {
  private static final String PREFIX = "sluice.ingest.";

  private final Ingest ingest;

  /** Describes this endpoint. */
  public IngestMetrics(Ingest ingest) {
    this.ingest = requireNonNull(ingest, "ingest");
  }

  @Override
  public void bindTo(MeterRegistry to) {
    gauge("ready", "1 unless draining, failing or full", IngestMetrics::readiness).register(to);
    gauge("uploads", "In progress", IngestState::uploads).register(to);
    gauge("uploads.waiting", "Waiting for memory", IngestState::waitingUploads).register(to);
    gauge("buffered", "Held by uploads", IngestState::bufferedBytes)
        .baseUnit(BaseUnits.BYTES)
        .register(to);
    gauge("buffer.limit", "At which uploads wait", IngestState::bufferLimit)
        .baseUnit(BaseUnits.BYTES)
        .register(to);
    counter(
            "datagrams.dropped",
            "Not stored, or dropped by the kernel",
            IngestState::droppedDatagrams)
        .register(to);
    if (ingest.state().freeBytes().isPresent()) {
      gauge(
              "disk.free",
              "Left for the sink",
              state -> state.freeBytes().stream().asDoubleStream().findAny().orElse(Double.NaN))
          .baseUnit(BaseUnits.BYTES)
          .register(to);
    }
    counter("unmatched", "Values in which a path matched nothing", IngestState::unmatchedValues)
        .register(to);
    for (String reason : ingest.state().droppedConnections().keySet()) {
      counter(
              "connections.dropped",
              "Senders of bare lines that were closed early",
              state -> state.droppedConnections().getOrDefault(reason, 0L))
          .tag("reason", reason)
          .register(to);
    }
    for (int status : ingest.state().replies().keySet()) {
      counter("replies", "By HTTP status", state -> state.replies().getOrDefault(status, 0L))
          .tag("status", Integer.toString(status))
          .register(to);
    }
    ingest.watchStreams().subscribe(stream -> bindStream(stream, to));
  }

  private static void bindStream(StreamTotals stream, MeterRegistry to) {
    counter(stream, "accepted", "Records stored", StreamTotals::accepted).register(to);
    counter(stream, "rejected", "Records quarantined", StreamTotals::rejected).register(to);
    counter(stream, "stored", "The size of the records stored", StreamTotals::bytes)
        .baseUnit(BaseUnits.BYTES)
        .register(to);
  }

  private static double readiness(IngestState state) {
    return state.status() == IngestState.Status.READY ? 1 : 0;
  }

  private Gauge.Builder<Ingest> gauge(
      String name, String description, ToDoubleFunction<IngestState> figure) {
    return Gauge.builder(PREFIX + name, ingest, i -> figure.applyAsDouble(i.state()))
        .description(description);
  }

  private FunctionCounter.Builder<Ingest> counter(
      String name, String description, ToDoubleFunction<IngestState> figure) {
    return FunctionCounter.builder(PREFIX + name, ingest, i -> figure.applyAsDouble(i.state()))
        .description(description);
  }

  private static FunctionCounter.Builder<StreamTotals> counter(
      StreamTotals stream, String name, String description, ToDoubleFunction<StreamTotals> figure) {
    return FunctionCounter.builder(PREFIX + name, stream, figure)
        .description(description)
        .tag("stream", stream.name());
  }
}
