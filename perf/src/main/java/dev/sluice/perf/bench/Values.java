package dev.sluice.perf.bench;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import dev.sluice.json.JsonToken;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** Where a contender puts every value that it reads, so that none of its work can be left out. */
interface Values {
  void text(String text);

  void integer(long value);

  void real(double value);

  /** Takes a literal, a big integer or a token. */
  void other(Object value);

  /** Takes what a record was bound to. */
  default void bound(Object value) {
    other(value);
  }

  /** Takes a piece of JSON that was written. */
  default void written(ByteBuffer bytes) {
    other(bytes);
  }

  default void endOfOutput() {}

  /** Folds the values, in order, into one number. */
  final class Checksum implements Values {
    private static final ObjectWriter WRITER =
        JsonMapper.builder()
            .changeDefaultVisibility(visible -> visible.withFieldVisibility(Visibility.ANY))
            .build()
            .writer();
    private static final ObjectWriter SORTING_WRITER =
        WRITER
            .with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS)
            .with(JsonNodeFeature.WRITE_PROPERTIES_SORTED);

    private final ByteArrayOutputStream output = new ByteArrayOutputStream();

    long exact;

    /**
     * The same with integers rounded to doubles and members sorted, for a peer that loses those.
     */
    long loose;

    @Override
    public void text(String text) {
      add(text.hashCode(), text.hashCode());
    }

    @Override
    public void integer(long value) {
      add(value, Double.doubleToRawLongBits((double) value));
    }

    @Override
    public void real(double value) {
      // Sluice reads -0 as a double and Jackson as an integer, so all zeros count as the same.
      long bits = value == 0 ? 0 : Double.doubleToRawLongBits(value);
      add(bits, bits);
    }

    @Override
    public void other(Object value) {
      if (value instanceof JsonToken.DoubleValue token) {
        real(token.value());
      } else if (value instanceof JsonToken.LongValue token) {
        integer(token.value());
      } else {
        text(value.toString());
      }
    }

    @Override
    public void bound(Object bound) {
      // The writers are Jackson 3's, to which a tree of Jackson 2 is an ordinary bean.
      Object value =
          bound instanceof com.fasterxml.jackson.databind.JsonNode ? bound.toString() : bound;
      add(
          WRITER.writeValueAsString(value).hashCode(),
          SORTING_WRITER.writeValueAsString(value).hashCode());
    }

    @Override
    public void written(ByteBuffer bytes) {
      output.write(bytes.array(), bytes.arrayOffset() + bytes.position(), bytes.remaining());
    }

    /** Writers may spell the same value differently. */
    @Override
    public void endOfOutput() {
      bound(Binding.MAPPER.readTree(output.toByteArray()));
    }

    private void add(long exactBits, long looseBits) {
      exact = mix(exact, exactBits);
      loose = mix(loose, looseBits);
    }

    private static long mix(long sum, long bits) {
      return Long.rotateLeft((sum + bits + 1) * 0x9E3779B97F4A7C15L, 29);
    }
  }
}
