package dev.sluice.http.server;

import dev.sluice.http.gate.Rig;
import java.time.Duration;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;
import reactor.netty.resources.ConnectionProvider;

/** Handlers and clients that the server's tests share. */
final class Serving {
  static final String CHUNKED = "POST / HTTP/1.1\r\nHost: t\r\nTransfer-Encoding: chunked\r\n\r\n";
  static final String LAST_CHUNK = "0\r\n\r\n";

  private Serving() {}

  /** A server that answers with the length of the body. */
  static GatedServer counting() {
    return GatedServer.create().drainTimeout(Duration.ofSeconds(1)).handle(Serving::count);
  }

  static Mono<Void> count(HttpServerRequest request, HttpServerResponse response) {
    return request
        .receive()
        .reduce(0L, (sum, bytes) -> sum + bytes.readableBytes())
        .flatMap(sum -> say(response, sum));
  }

  static Mono<Void> say(HttpServerResponse response, Object text) {
    return response.sendString(Mono.just(text.toString())).then();
  }

  static String head(long length, String... moreHeaders) {
    return "POST / HTTP/1.1\r\nHost: t\r\nContent-Length: %d\r\n%s\r\n"
        .formatted(length, String.join("", moreHeaders));
  }

  static String chunk(int length) {
    return Integer.toHexString(length) + "\r\n" + "x".repeat(length) + "\r\n";
  }

  /** A plain-text HTTP/2 client with one connection. */
  static HttpClient http2(Rig rig, RunningServer server) {
    ConnectionProvider pool =
        ConnectionProvider.builder("one").maxConnections(1).pendingAcquireMaxCount(100).build();
    rig.atEnd(pool::dispose);
    return HttpClient.create(pool).protocol(HttpProtocol.H2C).remoteAddress(server::address);
  }

  /** Returns the status and the body, with a space between. */
  static Mono<String> post(HttpClient client, String path, Publisher<String> body) {
    return client
        .post()
        .uri(path)
        .send(ByteBufFlux.fromString(Flux.from(body)))
        .responseSingle(
            (reply, text) ->
                text.asString().defaultIfEmpty("").map(t -> reply.status().code() + " " + t));
  }
}
