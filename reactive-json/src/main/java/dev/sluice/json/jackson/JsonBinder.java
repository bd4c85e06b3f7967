package dev.sluice.json.jackson;

import static java.util.Objects.requireNonNull;
import static tools.jackson.databind.DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES;
import static tools.jackson.databind.DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES;
import static tools.jackson.databind.DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES;

import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonSnapshot;
import dev.sluice.json.internal.bind.Records;
import dev.sluice.json.internal.databind.JacksonVersion;
import dev.sluice.json.internal.databind.TapeParser;
import dev.sluice.json.internal.databind.UnknownMembers;
import dev.sluice.json.select.InvalidPathException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.TokenBuffer;

/**
 * Turns records into the objects that Jackson 3 would make of the same bytes.
 *
 * <pre>{@code
 * JsonBinder<Order> orders = JsonBinder.of(mapper, Order.class);
 * Flux<Order> flux = bytes.transform(orders.selecting("$.orders[*]"));
 * }</pre>
 *
 * <p>Sluice supplies the tokens, so which syntax is accepted is up to {@link JsonOptions}; all else
 * is up to the mapper, its read constraints included. A binder is immutable. Making one throws an
 * {@link IllegalStateException} if Jackson is older than 3.1.
 *
 * @param <T> what it makes
 */
public final class JsonBinder<T> {
  private final ObjectReader reader;

  private JsonBinder(ObjectReader reader) {
    JacksonVersion.check();
    this.reader = requireNonNull(reader, "reader");
  }

  /** Returns a binder to a class. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, Class<T> type) {
    return new JsonBinder<>(skipping(mapper).readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to a generic type. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, TypeReference<T> type) {
    return new JsonBinder<>(skipping(mapper).readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to the type that {@code reader} is for, with its view and other settings. */
  public static JsonBinder<Object> of(ObjectReader reader) {
    return new JsonBinder<>(reader);
  }

  private static JsonMapper skipping(JsonMapper mapper) {
    return UnknownMembers.skipping(requireNonNull(mapper, "mapper"));
  }

  /**
   * Returns the record as an object, which for JSON's {@code null} is usually null.
   *
   * @throws JacksonException if it does not fit the type; its location is in the original input,
   *     and a suppressed {@link JsonShapeException} has the record's pointer
   * @throws JsonLimitException if it was read in raw mode, and has a number whose exponent is
   *     beyond a {@code BigDecimal}
   */
  public @Nullable T bind(JsonRecord record) {
    try {
      return reader.readValue(new RecordTokens(requireNonNull(record, "record")));
    } catch (JacksonException e) {
      throw e instanceof InvalidDefinitionException ? e : Records.blame(record, e);
    }
  }

  /**
   * Returns a snapshot as an object, in which what has not arrived is null, zero or false. One that
   * does not fit the type yet, because it ends in half a date for instance, gives null. A final
   * snapshot is bound as by {@link #bind}, errors included.
   */
  public @Nullable T bindSoFar(JsonSnapshot snapshot) {
    if (snapshot.isFinal()) {
      return bind(snapshot.value());
    }
    try {
      return reader
          .withoutFeatures(
              FAIL_ON_NULL_FOR_PRIMITIVES,
              FAIL_ON_MISSING_CREATOR_PROPERTIES,
              FAIL_ON_NULL_CREATOR_PROPERTIES)
          .readValue(new RecordTokens(snapshot.value()));
    } catch (InvalidDefinitionException e) {
      throw e;
    } catch (JacksonException notYet) {
      return null;
    }
  }

  /**
   * Returns an operator, for {@code transform}, that binds each value that {@code path} matches.
   * Nulls are left out.
   *
   * @throws InvalidPathException at once, if the path is invalid
   */
  public Function<Publisher<ByteBuffer>, Flux<T>> selecting(String path) {
    return selecting(JsonOptions.defaults(), path);
  }

  /** Does what {@link #selecting(String)} does, with options. */
  public Function<Publisher<ByteBuffer>, Flux<T>> selecting(JsonOptions options, String path) {
    return JsonFlux.selecting(options, path).andThen(records -> records.mapNotNull(this::bind));
  }

  /**
   * A record as a buffer of tokens. That is the one source for which a reader lets its caller make
   * the parser, and still gives the parser its context and applies its {@code at(...)}.
   */
  private static final class RecordTokens extends TokenBuffer {
    private final JsonRecord record;

    RecordTokens(JsonRecord record) {
      super(ObjectWriteContext.empty(), /* hasNativeIds= */ false);
      this.record = record;
    }

    @Override
    public JsonParser asParser(ObjectReadContext context) {
      return new TapeParser(record, context);
    }
  }
}
