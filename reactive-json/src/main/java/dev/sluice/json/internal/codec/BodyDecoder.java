package dev.sluice.json.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.operator.ChunkSource;
import dev.sluice.json.select.JsonPath;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.apache.commons.logging.Log;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.log.LogFormatUtils;
import org.springframework.util.MimeType;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.util.context.ContextView;

/** Cuts a body into the values that a decoder is to bind. */
public final class BodyDecoder {
  /** How Spring's decoders begin a message about bad input. */
  public static final String BAD = "JSON decoding error: ";

  private static final MimeType EVENT_STREAM = new MimeType("text", "event-stream");
  private static final JsonPath TOP_LEVEL = JsonPath.compile("$");

  /** Makes a body's binder, which throws Spring's exceptions and may not keep a record. */
  public interface Binding {
    Function<JsonRecord, @Nullable Object> binder(
        ResolvableType type, @Nullable MimeType mimeType, Map<String, Object> hints);
  }

  /** What Spring asks a decoder for, and the decoder's settings at that moment. */
  public record Target(
      ResolvableType type,
      @Nullable MimeType mimeType,
      @Nullable Map<String, Object> hints,
      int maxInMemorySize,
      Binding binding) {
    boolean isList() {
      return type.isArray() || Collection.class.isAssignableFrom(type.toClass());
    }

    /** Jackson makes an array of bytes or chars from one string. */
    boolean takesMatches() {
      Class<?> raw = type.toClass();
      return raw == Iterable.class || (isList() && raw != byte[].class && raw != char[].class);
    }
  }

  private final JsonOptions given;
  private final Log logger;

  /** Kept, since making them would take a twentieth of a small body's time. */
  private volatile BodyOptions limited;

  public BodyDecoder(JsonOptions options, Log logger) {
    this.given = requireNonNull(options, "options");
    this.logger = logger;
    this.limited = new BodyOptions(options, -1);
  }

  /** Returns the options of a decoder that is given none. */
  public static JsonOptions defaultOptions() {
    return JsonOptions.defaults().sourceName("body");
  }

  public Flux<Object> toFlux(Publisher<DataBuffer> body, Target target) {
    BodyOptions options = optionsFor(target);
    JsonPath hinted = DecodeHints.path(target.hints);
    JsonPath path = hinted == null && target.isList() ? TOP_LEVEL : hinted;
    return Flux.deferContextual(
            context -> {
              // Without a path, this type may be what Spring's own reader of events gives for one
              // event's data.
              boolean events = hinted != null && isEventStream(target.mimeType);
              JsonOptions reading =
                  events
                      ? options.of(target.mimeType).framing(Framing.EVENTS)
                      : options.of(target.mimeType);
              Function<JsonRecord, @Nullable Object> binder = binder(target, context);
              return path == null
                  ? chunks(body).mapElements(reading, binder)
                  : chunks(body).select(reading, List.of(path)).mapNotNull(binder);
            })
        .doOnDiscard(DataBuffer.class, DataBuffers::release)
        .onErrorMap(options::translate);
  }

  public Mono<Object> toMono(Publisher<DataBuffer> body, Target target) {
    BodyOptions options = optionsFor(target);
    JsonPath path = DecodeHints.path(target.hints);
    if (path == null) {
      return Mono.create(
          sink ->
              DataBuffers.discardingOnCancel(body)
                  .subscribe(
                      new SingleValue(
                          sink, options, target.mimeType, binder(target, sink.contextView()))));
    }
    return Mono.deferContextual(
            context -> {
              Flux<JsonRecord> matches =
                  chunks(body).select(options.of(target.mimeType), List.of(path));
              Function<JsonRecord, @Nullable Object> binder = binder(target, context);
              return target.takesMatches() && !path.isSingular()
                  ? MatchList.bind(matches, options.of(target.mimeType), binder)
                  : matches
                      .reduce(
                          (first, second) -> {
                            throw SingleValue.second(second);
                          })
                      .flatMap(match -> Mono.justOrEmpty(binder.apply(match)));
            })
        .doOnDiscard(DataBuffer.class, DataBuffers::release)
        .onErrorMap(options::translate);
  }

  public static boolean isEventStream(@Nullable MimeType type) {
    return EVENT_STREAM.equalsTypeAndSubtype(type);
  }

  private static ChunkSource<DataBuffer> chunks(Publisher<DataBuffer> body) {
    return new ChunkSource<>(DataBuffers.discardingOnCancel(body), DataBuffers::drain);
  }

  private BodyOptions optionsFor(Target target) {
    BodyOptions options = limited;
    if (options.maxInMemorySize != target.maxInMemorySize) {
      options = new BodyOptions(given, target.maxInMemorySize);
      limited = options;
    }
    return options;
  }

  /** Passes the Reactor context on as a hint, and logs each value, as Spring's decoders do. */
  private Function<JsonRecord, @Nullable Object> binder(Target target, ContextView context) {
    Map<String, Object> plain = target.hints == null ? Map.of() : target.hints;
    Map<String, Object> hints =
        context.isEmpty() ? plain : Hints.merge(plain, ContextView.class.getName(), context);
    Function<JsonRecord, @Nullable Object> binder =
        target.binding.binder(target.type, target.mimeType, hints);
    if (!logger.isDebugEnabled() || Hints.isLoggingSuppressed(hints)) {
      return binder;
    }
    return record -> {
      Object value = binder.apply(record);
      LogFormatUtils.traceDebug(
          logger,
          trace ->
              Hints.getLogPrefix(hints)
                  + "Decoded ["
                  + LogFormatUtils.formatValue(value, !trace)
                  + "]");
      return value;
    };
  }
}
