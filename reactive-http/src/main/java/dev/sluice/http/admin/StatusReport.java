package dev.sluice.http.admin;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateState;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestState;
import dev.sluice.http.ingest.StreamTotals;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** All that the status page shows, as the JSON that it polls for. */
record StatusReport(
    Ingest ingest,
    AcceptGate gate,
    History history,
    LongSupplier failedHandshakes,
    Supplier<Optional<Instant>> certificateExpiry) {

  String toJson() {
    IngestState state = ingest.state();
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    write(
        out,
        Map.of(
            "status",
            state.status(),
            "gate",
            describe(gate.state()),
            "uploads",
            describe(state),
            "dropped",
            describeDrops(state),
            "free",
            state.freeBytes().orElse(-1),
            "expiry",
            certificateExpiry.get().map(Instant::toString).orElse(""),
            "history",
            history.samples().stream().map(StatusReport::describe).toList(),
            "streams",
            ingest.streams().stream().map(this::describeStream).toList(),
            "rejections",
            state.recentRejections().stream().map(StatusReport::describe).toList()));
    return UTF_8.decode(out.take()).toString();
  }

  private static Map<String, Object> describe(GateState gate) {
    return Map.of(
        "status", gate.status(),
        "descriptors", gate.openDescriptors(),
        "limit", gate.descriptorLimit(),
        "connections", gate.connections());
  }

  private static Map<String, Object> describe(IngestState state) {
    return Map.of(
        "active", state.uploads(),
        "waiting", state.waitingUploads(),
        "buffered", state.bufferedBytes(),
        "limit", state.bufferLimit());
  }

  private Map<String, Object> describeDrops(IngestState state) {
    return Map.of(
        "handshakes", failedHandshakes.getAsLong(),
        "connections", state.droppedConnections(),
        "datagrams", state.droppedDatagrams(),
        "unmatched", state.unmatchedValues());
  }

  private static Map<String, Object> describe(History.Sample sample) {
    return Map.of(
        "time", sample.epochMillis(),
        "open", sample.descriptors(),
        "limit", sample.limit(),
        "shut", sample.wasShut());
  }

  private static Map<String, Object> describe(IngestState.Rejection rejection) {
    return Map.of(
        "time", rejection.time(), "stream", rejection.stream(), "message", rejection.message());
  }

  private Map<String, Object> describeStream(StreamTotals stream) {
    return Map.of(
        "name", stream.name(),
        "rate", history.rate(stream),
        "accepted", stream.accepted(),
        "rejected", stream.rejected(),
        "bytes", stream.bytes());
  }

  private static void write(JsonWriter out, Object value) {
    if (value instanceof Map<?, ?> members) {
      out.write(JsonToken.START_OBJECT);
      members.forEach(
          (name, member) -> {
            out.write(new JsonToken.Name(name.toString()));
            write(out, member);
          });
      out.write(JsonToken.END_OBJECT);
    } else if (value instanceof List<?> elements) {
      out.write(JsonToken.START_ARRAY);
      elements.forEach(element -> write(out, element));
      out.write(JsonToken.END_ARRAY);
    } else if (value instanceof Number number) {
      out.write(new JsonToken.LongValue(number.longValue()));
    } else if (value instanceof Boolean flag) {
      out.write(flag ? JsonToken.TRUE : JsonToken.FALSE);
    } else {
      out.write(new JsonToken.StringValue(value.toString()));
    }
  }
}
