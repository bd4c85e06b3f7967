package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.sink.FileSink;
import dev.sluice.http.sink.RecordSink;
import io.netty.util.internal.PlatformDependent;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * The child JVM of {@link SlowSink}: the ingest endpoint at its defaults, over a file sink that is
 * slowed down. It speaks to its parent as {@link ServerMain} does.
 */
final class SlowSinkServer {
  static final String DATA_PROPERTY = "sluice.data";

  private static final long NANOS_PER_BYTE = 1000;

  private SlowSinkServer() {}

  public static void main(String[] args) throws IOException {
    Path data = Path.of(System.getProperty(DATA_PROPERTY));
    Ingest ingest = Ingest.create(slowed(FileSink.open(data)), IngestOptions.defaults());
    AcceptGate gate = AcceptGate.create().holdWhile(ingest.saturation());
    GatedServer server =
        GatedServer.create()
            .gate(gate)
            .bodyLimit(GatedServer.NO_BODY_LIMIT)
            .handle(
                (request, response) ->
                    request.uri().startsWith("/ingest/")
                        ? ingest.handle(request, response)
                        : response.sendString(Mono.just("0"))); // What a Run warms up with.
    var peakDirect = new AtomicLong();
    Flux.interval(Duration.ofMillis(10))
        .subscribe(tick -> peakDirect.accumulateAndGet(directBytes(), Math::max));
    System.out.println(server.bindNow().port());
    System.out.println(gate.descriptorLimit());

    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      System.out.println(
          switch (line) {
            case "live-heap" -> liveHeapBytes();
            case "peak-direct" -> peakDirect.get();
            case "times-shut" -> gate.state().totals().timesShut();
            default -> throw new IllegalArgumentException("unknown command: " + line);
          });
    }
    System.exit(0);
  }

  /** Batches queue for one pipe, and each goes to the sink when its bytes would be through. */
  private static RecordSink slowed(RecordSink sink) {
    var freeAt = new AtomicLong(System.nanoTime());
    return batch -> {
      long now = System.nanoTime();
      long through = freeAt.updateAndGet(at -> Math.max(at, now) + batch.length() * NANOS_PER_BYTE);
      return Mono.delay(Duration.ofNanos(through - now)).then(sink.store(batch));
    };
  }

  static long liveHeapBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  /** Netty counts what it allocates behind the JDK's back, and the JDK counts the rest. */
  static long directBytes() {
    return Math.max(0, PlatformDependent.usedDirectMemory())
        + ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class).stream()
            .filter(pool -> pool.getName().equals("direct"))
            .mapToLong(BufferPoolMXBean::getMemoryUsed)
            .sum();
  }
}
