package dev.sluice.perf.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.LongStream;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;

/**
 * The work that is left if parsing costs nothing: copying each chunk, and making a {@code String}
 * of each string value. It replays steps that were recorded on a sample's first, untimed, read.
 *
 * <p>A string is made from the chunk if it stands there as it is, and otherwise from text that was
 * decoded beforehand. Names and numbers are handed over ready-made.
 */
final class Ceiling {
  private static final byte COPY_CHUNK = 0;
  private static final byte NAME = 1;
  private static final byte CHUNK_STRING = 2;
  private static final byte LATIN1_STRING = 3;
  private static final byte UTF16_STRING = 4;
  private static final byte INTEGER = 5;
  private static final byte REAL = 6;
  private static final byte OTHER = 7;

  private static final IdentityHashMap<Sample, Ceiling> RECORDED = new IdentityHashMap<>();

  private final Sample sample;
  private final byte[] window;
  private final byte[] steps;

  /** For each step a number, an index, or a string's offset in the high half and length below. */
  private final long[] operands;

  private final Object[] constants;
  private final byte[] latin1;
  private final char[] utf16;

  private Ceiling(Sample sample) {
    this.sample = sample;
    window = new byte[sample.input.chunkSize()];
    try (JsonParser parser =
        JacksonReading.FACTORY.createParser(ObjectReadContext.empty(), sample.whole)) {
      Recorder recorder = new Recorder(sample, parser);
      JacksonReading.drain(parser, recorder);
      recorder.copyChunksThrough(sample.whole.length - 1);
      steps = recorder.steps.toByteArray();
      operands = recorder.operands.build().toArray();
      constants = recorder.constants.keySet().toArray();
      latin1 = recorder.latin1.toByteArray();
      utf16 = recorder.utf16.toString().toCharArray();
    }
  }

  static void read(Sample sample, Values values) {
    RECORDED.computeIfAbsent(sample, Ceiling::new).replay(values);
  }

  private void replay(Values values) {
    for (int i = 0; i < steps.length; i++) {
      long operand = operands[i];
      int high = (int) (operand >>> 32);
      int low = (int) operand;
      switch (steps[i]) {
        case COPY_CHUNK -> {
          ByteBuffer chunk = sample.chunk(low);
          chunk.get(window, 0, chunk.remaining());
        }
        case NAME -> values.text((String) constants[low]);
        case CHUNK_STRING -> values.text(latin1String(window, high, low));
        case LATIN1_STRING -> values.text(latin1String(latin1, high, low));
        case UTF16_STRING -> values.text(new String(utf16, high, low));
        case INTEGER -> values.integer(operand);
        case REAL -> values.real(Double.longBitsToDouble(operand));
        default -> values.other(constants[low]);
      }
    }
  }

  @SuppressWarnings("deprecation") // The constructors that take a charset are too long to inline.
  private static String latin1String(byte[] bytes, int offset, int length) {
    return new String(bytes, 0, offset, length);
  }

  /** Turns the values that a parser reads into steps. */
  private static final class Recorder implements Values {
    final ByteArrayOutputStream steps = new ByteArrayOutputStream();
    final LongStream.Builder operands = LongStream.builder();
    final Map<Object, Integer> constants = new LinkedHashMap<>();
    final ByteArrayOutputStream latin1 = new ByteArrayOutputStream();
    final StringBuilder utf16 = new StringBuilder();

    private final Sample sample;
    private final JsonParser parser;
    private int chunksCopied;

    Recorder(Sample sample, JsonParser parser) {
      this.sample = sample;
      this.parser = parser;
    }

    @Override
    public void text(String text) {
      if (parser.currentToken() == JsonToken.PROPERTY_NAME) {
        addConstant(NAME, text);
      } else if (text.chars().allMatch(c -> c <= 0xFF)) {
        addLatin1(text.getBytes(ISO_8859_1));
      } else {
        addString(UTF16_STRING, utf16.length(), text.length());
        utf16.append(text);
      }
    }

    @Override
    public void integer(long value) {
      add(INTEGER, value);
    }

    @Override
    public void real(double value) {
      add(REAL, Double.doubleToRawLongBits(value));
    }

    @Override
    public void other(Object value) {
      addConstant(OTHER, value);
    }

    void copyChunksThrough(int offset) {
      while (chunksCopied <= offset / sample.input.chunkSize()) {
        add(COPY_CHUNK, chunksCopied++);
      }
    }

    private void addLatin1(byte[] text) {
      int start = (int) parser.currentTokenLocation().getByteOffset() + 1;
      copyChunksThrough(start);
      int inChunk = start % sample.input.chunkSize();
      if (inChunk + text.length <= sample.input.chunkSize()
          && Arrays.equals(text, 0, text.length, sample.whole, start, start + text.length)) {
        addString(CHUNK_STRING, inChunk, text.length);
      } else {
        addString(LATIN1_STRING, latin1.size(), text.length);
        latin1.writeBytes(text);
      }
    }

    private void addString(byte step, int offset, int length) {
      add(step, ((long) offset << 32) | length);
    }

    private void addConstant(byte step, Object value) {
      add(step, constants.computeIfAbsent(value, added -> constants.size()));
    }

    private void add(byte step, long operand) {
      steps.write(step);
      operands.add(operand);
    }
  }
}
