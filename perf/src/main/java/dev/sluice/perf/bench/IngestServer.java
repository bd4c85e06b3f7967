package dev.sluice.perf.bench;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.FileSink;
import dev.sluice.http.sink.Ndjson;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.MediaType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServer;
import tools.jackson.databind.JsonNode;

/** The child JVM of the ingest benchmark. It prints its port, and ends when its input does. */
final class IngestServer {
  /** Both store through the same sink, so they write and sync the same files. */
  enum Kind {
    SLUICE,
    SPRING
  }

  private static final int RECORDS_IN_A_BATCH = 2000;

  private IngestServer() {}

  public static void main(String[] args) throws IOException {
    FileSink sink = FileSink.open(Path.of(args[1]));
    System.out.println(Kind.valueOf(args[0]) == Kind.SLUICE ? sluice(sink) : spring(sink));
    System.in.readAllBytes();
    System.exit(0);
  }

  private static int sluice(FileSink sink) {
    Ingest ingest = Ingest.create(sink, IngestOptions.defaults());
    return GatedServer.create()
        .gate(AcceptGate.create().holdWhile(ingest.saturation()))
        .bodyLimit(GatedServer.NO_BODY_LIMIT)
        .handle(ingest::handle)
        .bindNow()
        .port();
  }

  private static int spring(FileSink sink) {
    return HttpServer.create()
        .host("127.0.0.1")
        .handle(
            (request, response) -> {
              NettyDataBufferFactory buffers = new NettyDataBufferFactory(response.alloc());
              Flux<DataBuffer> body = request.receive().retain().map(buffers::wrap);
              String stream = request.path().substring("ingest/".length());
              return Binding.SPRING
                  .decode(
                      body,
                      ResolvableType.forClass(JsonNode.class),
                      MediaType.APPLICATION_NDJSON,
                      null)
                  .map(Binding.MAPPER::writeValueAsBytes)
                  .buffer(RECORDS_IN_A_BATCH)
                  .concatMap(lines -> store(sink, stream, lines), 2)
                  .then();
            })
        .bindNow()
        .port();
  }

  private static Mono<Void> store(FileSink sink, String stream, List<byte[]> lines) {
    Ndjson.Builder records = Ndjson.builder();
    lines.forEach(records::add);
    return sink.store(Batch.of(stream, records.build(), Ndjson.EMPTY));
  }
}
