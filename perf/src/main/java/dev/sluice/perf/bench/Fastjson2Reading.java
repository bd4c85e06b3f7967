package dev.sluice.perf.bench;

import com.alibaba.fastjson2.JSONReader;

/**
 * Reads samples with fastjson2, which needs all of the input at once. Its fastest way to take a
 * number of unknown kind is as a double, so it is spared telling integers apart.
 */
final class Fastjson2Reading {
  private Fastjson2Reading() {}

  static void read(Sample sample, Values values) {
    try (JSONReader reader = JSONReader.of(sample.whole)) {
      while (!reader.isEnd()) {
        value(reader, values);
      }
    }
  }

  private static void value(JSONReader reader, Values values) {
    switch (reader.current()) {
      case '{' -> {
        reader.nextIfObjectStart();
        while (!reader.nextIfObjectEnd()) {
          values.text(reader.readFieldName());
          value(reader, values);
        }
      }
      case '[' -> {
        reader.nextIfArrayStart();
        while (!reader.nextIfArrayEnd()) {
          value(reader, values);
        }
      }
      case '"' -> values.text(reader.readString());
      case 't', 'f' -> values.other(reader.readBoolValue());
      case 'n' -> {
        reader.readNull();
        values.other("null");
      }
      default -> values.real(reader.readDoubleValue());
    }
  }
}
