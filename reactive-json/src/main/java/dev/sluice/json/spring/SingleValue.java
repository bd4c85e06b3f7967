package dev.sluice.json.spring;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.CursorAccess;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;

/** Takes the buffers of a body that is to hold one value, and releases each. */
final class SingleValue {
  private final JsonTokenizer tokenizer;
  private @Nullable JsonRecord value;
  private boolean empty = true;

  SingleValue(JsonOptions options) {
    tokenizer = JsonTokenizer.create(options);
    CursorAccess.of(tokenizer).keepTapes();
  }

  /** Fails if there has been a value already. */
  static JsonRecord only(@Nullable JsonRecord first, JsonRecord next) {
    if (first != null) {
      throw next.error("expected one value but found more");
    }
    return next;
  }

  void feed(DataBuffer buffer) {
    empty &= buffer.readableByteCount() == 0;
    try (DataBuffer.ByteBufferIterator parts = buffer.readableByteBuffers()) {
      parts.forEachRemaining(tokenizer::feed);
    } finally {
      DataBufferUtils.release(buffer);
    }
    read();
  }

  /** A body may be missing, but one that is there must hold a value. */
  @Nullable JsonRecord finish() {
    tokenizer.endOfInput();
    read();
    if (value == null && !empty) {
      throw new DecodingException(SluiceJsonDecoder.BAD + "expected a value but found none");
    }
    return value;
  }

  private void read() {
    while (tokenizer.nextRecord().startsValue()) {
      value = only(value, tokenizer.record());
    }
  }
}
