package dev.sluice.json.internal.codec;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.operator.Failure;
import dev.sluice.json.internal.read.CursorAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.util.MimeType;
import reactor.core.publisher.BaseSubscriber;
import reactor.core.publisher.MonoSink;
import reactor.core.publisher.Operators;
import reactor.util.context.Context;

/**
 * Binds a body that is to hold one value. A small one would spend a tenth of its time in operators.
 */
final class SingleValue extends BaseSubscriber<DataBuffer> {
  private final MonoSink<Object> sink;
  private final BodyOptions options;
  private final JsonTokenizer tokenizer;
  private final Function<JsonRecord, @Nullable Object> binder;
  private @Nullable Object value;
  private boolean found;
  private boolean empty = true;

  SingleValue(
      MonoSink<Object> sink,
      BodyOptions options,
      @Nullable MimeType mimeType,
      Function<JsonRecord, @Nullable Object> binder) {
    this.sink = sink;
    this.options = options;
    this.tokenizer = JsonTokenizer.create(options.of(mimeType));
    this.binder = binder;
    CursorAccess.of(tokenizer).lendRecords();
    sink.onCancel(this::cancel);
  }

  static JsonShapeException second(JsonRecord value) {
    return value.error("expected one value but found more");
  }

  @Override
  public Context currentContext() {
    return Operators.enableOnDiscard(Context.of(sink.contextView()), DataBuffers::release);
  }

  @Override
  protected void hookOnNext(DataBuffer buffer) {
    empty &= buffer.readableByteCount() == 0;
    DataBuffers.drain(buffer, isDisposed() ? unwanted -> {} : tokenizer::feed);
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
        throw new DecodingException(BodyDecoder.BAD + "expected a value but found none");
      }
    } catch (RuntimeException e) {
      hookOnError(e);
      return;
    }
    if (value instanceof Failure failure) {
      // It has waited until now, since what is wrong with the body comes first.
      hookOnError(failure.cause());
    } else {
      sink.success(value);
    }
  }

  @Override
  protected void hookOnError(Throwable error) {
    sink.error(options.translate(error));
  }

  private void read() {
    while (tokenizer.nextRecord().startsValue()) {
      if (found) {
        throw second(tokenizer.record());
      }
      found = true;
      value = Failure.orMapped(tokenizer, binder);
    }
  }
}
