package dev.sluice.perf.bench;

import dev.sluice.json.JsonToken;
import java.util.ArrayList;
import java.util.List;
import reactor.core.publisher.Flux;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.async.ByteBufferFeeder;

/** Jackson's non-blocking parser in a flux of our token objects, a list of them for each chunk. */
final class JacksonFlux {
  private JacksonFlux() {}

  static void read(Sample sample, Values values) {
    try (JsonParser parser =
        JacksonReading.FACTORY.createNonBlockingByteBufferParser(ObjectReadContext.empty())) {
      ByteBufferFeeder feeder = (ByteBufferFeeder) parser.nonBlockingInputFeeder();
      Flux<JsonToken> last =
          Flux.defer(
              () -> {
                feeder.endOfInput();
                return Flux.fromIterable(drain(parser));
              });
      sample
          .flux()
          .concatMapIterable(
              chunk -> {
                feeder.feedInput(chunk);
                return drain(parser);
              })
          .concatWith(last)
          .subscribe(values::other);
    }
  }

  private static List<JsonToken> drain(JsonParser parser) {
    List<JsonToken> tokens = new ArrayList<>(1024);
    for (tools.jackson.core.JsonToken token; (token = parser.nextToken()) != null; ) {
      switch (token) {
        case START_OBJECT -> tokens.add(JsonToken.START_OBJECT);
        case END_OBJECT -> tokens.add(JsonToken.END_OBJECT);
        case START_ARRAY -> tokens.add(JsonToken.START_ARRAY);
        case END_ARRAY -> tokens.add(JsonToken.END_ARRAY);
        case PROPERTY_NAME -> tokens.add(new JsonToken.Name(parser.currentName()));
        case VALUE_STRING -> tokens.add(new JsonToken.StringValue(parser.getString()));
        case VALUE_NUMBER_INT -> tokens.add(integer(parser));
        case VALUE_NUMBER_FLOAT -> tokens.add(new JsonToken.DoubleValue(parser.getDoubleValue()));
        case VALUE_TRUE -> tokens.add(JsonToken.TRUE);
        case VALUE_FALSE -> tokens.add(JsonToken.FALSE);
        case VALUE_NULL -> tokens.add(JsonToken.NULL);
        default -> {
          return tokens;
        }
      }
    }
    return tokens;
  }

  private static JsonToken integer(JsonParser parser) {
    return parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
        ? new JsonToken.BigIntegerValue(parser.getBigIntegerValue())
        : new JsonToken.LongValue(parser.getLongValue());
  }
}
