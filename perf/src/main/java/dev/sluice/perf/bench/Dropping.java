package dev.sluice.perf.bench;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonRewrite;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;

/**
 * Copies a document without each post's user. Jackson's blocking parser is given the whole input.
 */
final class Dropping {
  static final String PATH = "$.statuses[*].user";

  private static final JsonRewrite WITHOUT_USERS = JsonRewrite.none().drop(PATH);
  private static final int DEPTH_OF_A_POST = 3;

  private Dropping() {}

  static void bySluice(Sample sample, Values values) {
    sample
        .flux()
        .transform(JsonFlux.rewriting(sample.options, WITHOUT_USERS))
        .subscribe(values::written);
    values.endOfOutput();
  }

  static void byJackson(Sample sample, Values values) {
    try (JsonParser parser =
            JacksonReading.FACTORY.createParser(ObjectReadContext.empty(), sample.whole);
        JsonGenerator generator =
            JacksonReading.FACTORY.createGenerator(ObjectWriteContext.empty(), into(values))) {
      for (JsonToken token; (token = parser.nextToken()) != null; ) {
        if (token == JsonToken.PROPERTY_NAME
            && parser.streamReadContext().getNestingDepth() == DEPTH_OF_A_POST
            && parser.currentName().equals("user")) {
          parser.nextToken();
          parser.skipChildren();
        } else {
          generator.copyCurrentEvent(parser);
        }
      }
    }
    values.endOfOutput();
  }

  private static OutputStream into(Values values) {
    return new OutputStream() {
      @Override
      public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) {
        values.written(ByteBuffer.wrap(bytes, offset, length));
      }
    };
  }
}
