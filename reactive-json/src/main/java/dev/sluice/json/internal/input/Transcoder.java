package dev.sluice.json.internal.input;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;

/**
 * Turns another encoding into UTF-8, a chunk at a time.
 *
 * <p>It never fails. Each byte that it cannot decode becomes {@link #UNDECODABLE}, so the tokenizer
 * meets the fault in its place: after the tokens before it, and within one line.
 */
final class Transcoder {
  /** A byte that is valid nowhere in UTF-8. */
  static final byte UNDECODABLE = (byte) 0xFF;

  private static final int BATCH = 1024;
  private static final int UTF_32_UNIT = 4;

  private final CharsetDecoder decoder;
  private final CharsetEncoder encoder = StandardCharsets.UTF_8.newEncoder();
  private final int unit;
  private final Consumer<ByteBuffer> output;
  private final ByteBuffer source = ByteBuffer.allocate(BATCH);
  private final CharBuffer chars = CharBuffer.allocate(BATCH);
  private final ByteBuffer utf8 = ByteBuffer.allocate(4 * BATCH);

  /** Takes {@code unit}, the length of the shortest character, as how much to skip at a fault. */
  Transcoder(Charset charset, int unit, Consumer<ByteBuffer> output) {
    this.decoder = charset.newDecoder();
    this.unit = unit;
    this.output = output;
    if (unit == UTF_32_UNIT) {
      // These decoders drop a U+FEFF that comes first, but what they are given is not the start.
      decoder.decode(charset.encode(" "), chars, /* endOfInput= */ false);
      chars.clear();
    }
  }

  void feed(ByteBuffer chunk) {
    while (chunk.hasRemaining()) {
      int count = Math.min(chunk.remaining(), source.remaining());
      source.put(chunk.slice(chunk.position(), count));
      chunk.position(chunk.position() + count);
      decode(/* ended= */ false);
    }
  }

  void finish() {
    decode(/* ended= */ true);
    decoder.flush(chars);
    encode(/* ended= */ true);
  }

  private void decode(boolean ended) {
    source.flip();
    CoderResult result;
    do {
      result = decoder.decode(source, chars, ended);
      encode(result.isError());
      if (result.isError()) {
        // The decoder may blame more, such as the quote after a lone surrogate.
        int skipped = Math.min(unit, source.remaining());
        source.position(source.position() + skipped);
        markUndecodable(skipped);
        flush();
      }
    } while (!result.isUnderflow());
    source.compact();
  }

  private void encode(boolean ended) {
    chars.flip();
    while (encoder.reset().encode(chars, utf8, ended).isError()) {
      chars.get(); // A lone surrogate, which the UTF-32 decoder lets through.
      markUndecodable(unit);
    }
    chars.compact();
    flush();
  }

  private void markUndecodable(int count) {
    for (int i = 0; i < count; i++) {
      utf8.put(UNDECODABLE);
    }
  }

  private void flush() {
    if (utf8.flip().hasRemaining()) {
      output.accept(utf8);
    }
    utf8.clear();
  }
}
