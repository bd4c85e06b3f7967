package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.ingest.LineListener;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.server.Tls;
import dev.sluice.http.sink.FileSink;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.time.Duration;
import reactor.core.publisher.Mono;
import reactor.netty.tcp.TcpServer;

/**
 * The child JVM of {@link Soak}: a server whose files, keys and connections all age within seconds.
 */
final class SoakServer {
  private SoakServer() {}

  public static void main(String[] args) throws IOException {
    FileSink sink =
        FileSink.to(Path.of(System.getProperty(SlowSinkServer.DATA_PROPERTY)))
            .segmentSize(8 << 20)
            .segmentAge(Duration.ofSeconds(3))
            .retainAge(Duration.ofSeconds(10))
            .keyAge(Duration.ofSeconds(20))
            .open();
    Ingest ingest = Ingest.create(sink, IngestOptions.defaults());
    AcceptGate gate = AcceptGate.create().holdWhile(ingest.saturation());
    Tls tls = Certificate.ofThisServer().orElseThrow();
    GatedServer server = GatedServer.create().gate(gate).bodyLimit(GatedServer.NO_BODY_LIMIT);
    int https =
        server
            .tls(tls)
            .maxConnectionAge(Duration.ofSeconds(5))
            .handle(ingest::handle)
            .bindNow()
            .port();
    TcpServer tcp = TcpServer.create().host("127.0.0.1").secure(tls.forTcp(Duration.ofSeconds(10)));
    int lines =
        LineListener.tcp(ingest, "lines", gate.apply(tcp), Duration.ofMinutes(1), gate)
            .address()
            .getPort();

    // This one is what a Run warms up with.
    System.out.println(
        server.handle((request, response) -> response.sendString(Mono.just("0"))).bindNow().port());
    System.out.println(gate.descriptorLimit());
    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      System.out.println(
          switch (line) {
            case "https-port" -> https;
            case "lines-port" -> lines;
            case "live-heap" -> SlowSinkServer.liveHeapBytes();
            case "direct" -> SlowSinkServer.directBytes();
            default -> throw new IllegalArgumentException("unknown command: " + line);
          });
    }
    System.exit(0);
  }
}
