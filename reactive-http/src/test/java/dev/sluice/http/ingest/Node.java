package dev.sluice.http.ingest;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.server.RunningServer;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The endpoint behind a gate, on a real port. */
public final class Node implements AutoCloseable {
  public final MemorySink sink = new MemorySink();
  public final Ingest ingest;
  public final RunningServer server;

  public Node(IngestOptions options) {
    this(options, server -> server);
  }

  public Node(IngestOptions options, UnaryOperator<GatedServer> change) {
    ingest = Ingest.create(sink, options);
    GatedServer plain =
        GatedServer.create()
            .gate(AcceptGate.create().holdWhile(ingest.saturation()))
            .bodyLimit(GatedServer.NO_BODY_LIMIT)
            .drainTimeout(Duration.ofMillis(100))
            .handle(ingest::handle);
    server = change.apply(plain).bindNow();
  }

  public static String head(String path, long length, String... headers) {
    String more = Stream.of(headers).map(header -> header + "\r\n").collect(Collectors.joining());
    String framing = length < 0 ? "Transfer-Encoding: chunked" : "Content-Length: " + length;
    return "POST " + path + " HTTP/1.1\r\nHost: localhost\r\n" + framing + "\r\n" + more + "\r\n";
  }

  static String chunk(String text) {
    return Integer.toHexString(text.length()) + "\r\n" + text + "\r\n";
  }

  static Receipt receipt(Reply reply) {
    return new Receipt(ReceiptFormat.read(reply.body().getBytes(ISO_8859_1)));
  }

  public Reply post(String path, String body, String... headers) throws IOException {
    return post(path, body.getBytes(UTF_8), headers);
  }

  public Reply post(String path, byte[] body, String... headers) throws IOException {
    try (Wire wire = Wire.to(server.port())) {
      return wire.send(head(path, body.length, headers) + new String(body, ISO_8859_1)).reply();
    }
  }

  URI url() {
    return URI.create("http://127.0.0.1:" + server.port() + "/ingest/s");
  }

  @Override
  public void close() {
    server.close();
  }
}
