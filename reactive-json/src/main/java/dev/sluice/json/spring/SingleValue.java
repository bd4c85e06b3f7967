package dev.sluice.json.spring;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.operator.Failure;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.jackson.JsonBinder;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.DataBufferUtils;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Binds a body that is to hold one value. A small one would spend a tenth of its time in operators.
 */
final class SingleValue extends BaseSubscriber<DataBuffer> {
  private final MonoSink<Object> sink;
  private final JsonTokenizer tokenizer;
  private final JsonBinder<Object> binder;
  private @Nullable Object value;
  private boolean found;
  private boolean empty = true;

  SingleValue(MonoSink<Object> sink, JsonOptions options, JsonBinder<Object> binder) {
    this.sink = sink;
    this.tokenizer = JsonTokenizer.create(options);
    this.binder = binder;
    CursorAccess.of(tokenizer).lendRecords();
    sink.onCancel(this::cancel);
  }

  static JsonShapeException second(JsonRecord value) {
    return value.error("expected one value but found more");
  }

  /** Shows a buffer's bytes to the reader, and releases it. */
  static void drain(DataBuffer buffer, Consumer<ByteBuffer> reader) {
    try (DataBuffer.ByteBufferIterator parts = buffer.readableByteBuffers()) {
      parts.forEachRemaining(reader);
    } finally {
      DataBufferUtils.release(buffer);
    }
  }

  @Override
  public Context currentContext() {
    return Operators.enableOnDiscard(Context.of(sink.contextView()), SingleValue::release);
  }

  private static void release(Object discarded) {
    if (discarded instanceof DataBuffer buffer) {
      DataBufferUtils.release(buffer);
    }
  }

  @Override
  protected void hookOnNext(DataBuffer buffer) {
    empty &= buffer.readableByteCount() == 0;
    drain(buffer, isDisposed() ? unwanted -> {} : tokenizer::feed);
    if (!isDisposed()) {
      read();
    }
  }

  /** A body may be missing, but one that is there must hold a value. */
  @Override
  protected void hookOnComplete() {
    try {
      tokenizer.endOfInput();
      read();
      if (!found && !empty) {
        throw new DecodingException(SluiceJsonDecoder.BAD + "expected a value but found none");
      }
    } catch (RuntimeException e) {
      hookOnError(e);
      return;
    }
    if (!(value instanceof Failure failure)) {
      sink.success(value);
    } else { // It has waited until now, since what is wrong with the body comes first.
      Optional.ofNullable(failure.unhandled(sink.contextView()))
          .ifPresentOrElse(this::hookOnError, sink::success);
    }
  }

  @Override
  protected void hookOnError(Throwable error) {
    sink.error(SluiceJsonDecoder.translate(error));
  }

  private void read() {
    while (tokenizer.nextRecord().startsValue()) {
      if (found) {
        throw second(tokenizer.record());
      }
      found = true;
      value = Failure.orMapped(tokenizer, binder::bind);
    }
  }
}
