package dev.sluice.perf.bench;

import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.async.ByteBufferFeeder;

/**
 * Finds {@link SluiceReading#PATH} with Jackson's non-blocking parser. That has no way to skip a
 * value which may not have arrived, so this counts its depth and ignores what is too deep.
 */
final class JacksonSelection {
  private final JsonParser parser;
  private final Values values;
  private int depth;
  private boolean inStatuses;
  private boolean wanted;

  private JacksonSelection(JsonParser parser, Values values) {
    this.parser = parser;
    this.values = values;
  }

  static void read(Sample sample, Values values) {
    try (JsonParser parser =
        JacksonReading.FACTORY.createNonBlockingByteBufferParser(ObjectReadContext.empty())) {
      ByteBufferFeeder feeder = (ByteBufferFeeder) parser.nonBlockingInputFeeder();
      JacksonSelection selection = new JacksonSelection(parser, values);
      for (int i = 0; i < sample.chunkCount(); i++) {
        feeder.feedInput(sample.chunk(i));
        selection.drain();
      }
      feeder.endOfInput();
      selection.drain();
    }
  }

  private void drain() {
    for (JsonToken token; (token = parser.nextToken()) != null; ) {
      switch (token) {
        case NOT_AVAILABLE -> {
          return;
        }
        case START_OBJECT, START_ARRAY -> depth++;
        case END_OBJECT, END_ARRAY -> depth--;
        case PROPERTY_NAME -> {
          inStatuses = depth == 1 ? parser.currentName().equals("statuses") : inStatuses;
          wanted = depth == 3 && inStatuses && parser.currentName().equals("id");
        }
        default -> {
          if (wanted) {
            values.text(parser.getString());
          }
        }
      }
    }
  }
}
