package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Chunks;
import dev.sluice.json.JsonException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/** What an operator made of an input, as one text, and the error that ended it, if one did. */
public record Outcome(String output, JsonException error) {
  /** The same under several chunkings. Each item is a line. */
  public static <T> Outcome ofLines(
      byte[] input, Function<Publisher<ByteBuffer>, Flux<T>> operator) {
    return ofText(input, operator.andThen(items -> items.map(item -> item + "\n")));
  }

  /** The same, where the items are pieces of UTF-8. */
  public static Outcome ofUtf8(
      byte[] input, Function<Publisher<ByteBuffer>, Flux<ByteBuffer>> operator) {
    Outcome raw =
        ofText(
            input,
            operator.andThen(pieces -> pieces.map(piece -> ISO_8859_1.decode(piece).toString())));
    return new Outcome(new String(raw.output.getBytes(ISO_8859_1), UTF_8), raw.error);
  }

  /** The same, where the items are pieces of text. */
  public static Outcome ofText(
      byte[] input, Function<Publisher<ByteBuffer>, Flux<String>> operator) {
    List<Outcome> outcomes = new ArrayList<>();
    for (List<ByteBuffer> chunks : Chunks.variously(input, new Random(input.length))) {
      outcomes.add(of(operator.apply(Flux.fromIterable(chunks))));
      assertThat(outcomes.get(outcomes.size() - 1).toString())
          .as("in %d chunks", chunks.size())
          .isEqualTo(outcomes.get(0).toString());
    }
    return outcomes.get(0);
  }

  private static Outcome of(Flux<String> pieces) {
    StringBuilder output = new StringBuilder();
    try {
      pieces.doOnNext(output::append).blockLast();
      return new Outcome(output.toString(), null);
    } catch (JsonException e) {
      return new Outcome(output.toString(), e);
    }
  }

  /** The output's lines, and then the error's message, joined by spaces. */
  public String inShort() {
    return (output + (error == null ? "" : " " + error.getMessage()))
        .replace("\n ", "\n")
        .replace('\n', ' ')
        .strip();
  }
}
