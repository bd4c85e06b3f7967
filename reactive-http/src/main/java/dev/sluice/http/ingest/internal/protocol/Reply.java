package dev.sluice.http.ingest.internal.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import java.util.Map;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

/** A status and a body of JSON, with any headers of the protocol's own. */
public record Reply(int status, Map<String, String> headers, Publisher<String> body) {
  static Reply of(int status, String json) {
    return new Reply(status, Map.of(), Mono.just(json + "\n"));
  }

  static String quote(String text) {
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    out.write(new JsonToken.StringValue(text));
    return UTF_8.decode(out.take()).toString();
  }
}
