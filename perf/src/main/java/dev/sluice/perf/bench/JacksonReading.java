package dev.sluice.perf.bench;

import java.nio.ByteBuffer;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.async.ByteArrayFeeder;
import tools.jackson.core.async.ByteBufferFeeder;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.core.util.JsonRecyclerPools;

/** Reads samples with Jackson's non-blocking parser, at its fastest settings. */
final class JacksonReading {
  static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
          .enable(StreamReadFeature.USE_FAST_BIG_NUMBER_PARSER)
          .recyclerPool(JsonRecyclerPools.threadLocalPool())
          .build();

  /** Benchmarks run on one thread, so one array serves them all. */
  private static final byte[] COPY = new byte[64 << 10];

  private JacksonReading() {}

  static void fromArrays(Sample sample, Values values) {
    try (JsonParser parser = FACTORY.createNonBlockingByteArrayParser(ObjectReadContext.empty())) {
      ByteArrayFeeder feeder = (ByteArrayFeeder) parser.nonBlockingInputFeeder();
      for (int i = 0; i < sample.chunkCount(); i++) {
        feed(feeder, sample.chunk(i));
        drain(parser, values);
      }
      feeder.endOfInput();
      drain(parser, values);
    }
  }

  private static void feed(ByteArrayFeeder feeder, ByteBuffer chunk) {
    int length = chunk.remaining();
    chunk.get(COPY, 0, length);
    feeder.feedInput(COPY, 0, length);
  }

  static void fromBuffers(Sample sample, Values values) {
    try (JsonParser parser = FACTORY.createNonBlockingByteBufferParser(ObjectReadContext.empty())) {
      ByteBufferFeeder feeder = (ByteBufferFeeder) parser.nonBlockingInputFeeder();
      for (int i = 0; i < sample.chunkCount(); i++) {
        feeder.feedInput(sample.chunk(i));
        drain(parser, values);
      }
      feeder.endOfInput();
      drain(parser, values);
    }
  }

  /** Written as {@link SluiceReading}'s loop is, with no switch. */
  static void drain(JsonParser parser, Values values) {
    while (true) {
      JsonToken token = parser.nextToken();
      if (token == JsonToken.PROPERTY_NAME) {
        values.text(parser.currentName());
      } else if (token == JsonToken.VALUE_STRING) {
        values.text(parser.getString());
      } else if (token == JsonToken.VALUE_NUMBER_FLOAT) {
        values.real(parser.getDoubleValue());
      } else if (token == JsonToken.VALUE_NUMBER_INT) {
        integer(parser, values);
      } else if (token == JsonToken.VALUE_TRUE || token == JsonToken.VALUE_FALSE) {
        values.other(token == JsonToken.VALUE_TRUE);
      } else if (token == JsonToken.VALUE_NULL) {
        values.other("null");
      } else if (token == JsonToken.NOT_AVAILABLE || token == null) {
        return;
      }
    }
  }

  private static void integer(JsonParser parser, Values values) {
    if (parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
      values.other(parser.getBigIntegerValue());
    } else {
      values.integer(parser.getLongValue());
    }
  }
}
