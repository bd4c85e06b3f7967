package example.http;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.sink.FileSink;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Path;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;

/** Puts the endpoint behind the gate, posts to it and prints the receipt. */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    try (FileSink sink = FileSink.open(Path.of("data"))) {
      Ingest ingest = Ingest.create(sink, IngestOptions.defaults());
      DisposableServer server =
          AcceptGate.create()
              .headroom(32)
              .apply(HttpServer.create().host("127.0.0.1"))
              .handle(ingest::handle)
              .bindNow();
      HttpRequest post =
          HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + server.port() + "/ingest/demo"))
              .POST(BodyPublishers.ofString("{\"a\": 1}"))
              .build();
      System.out.println(HttpClient.newHttpClient().send(post, BodyHandlers.ofString()).body());
      server.disposeNow();
    }
  }
}
