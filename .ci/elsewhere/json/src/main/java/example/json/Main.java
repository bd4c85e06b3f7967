package example.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.flux.JsonFlux;
import java.nio.ByteBuffer;
import reactor.core.publisher.Flux;

/** Selects from a document, and counts its tokens, with no optional dependency. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Flux<ByteBuffer> bytes = Flux.just("{\"items\":[{\"i", "d\":1},2.5]}").map(UTF_8::encode);
    System.out.println(JsonFlux.select(bytes, "$.items[*]").collectList().block());
    System.out.println(bytes.transform(JsonFlux::tokens).count().block() + " tokens");
  }
}
