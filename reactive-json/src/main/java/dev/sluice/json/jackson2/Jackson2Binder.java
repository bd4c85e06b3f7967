package dev.sluice.json.jackson2;

import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES;
import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES;
import static com.fasterxml.jackson.databind.DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES;
import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.exc.InvalidDefinitionException;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonShapeException;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonSnapshot;
import dev.sluice.json.internal.bind.Records;
import dev.sluice.json.internal.databind2.JacksonVersion;
import dev.sluice.json.internal.databind2.TapeReader;
import dev.sluice.json.internal.databind2.UnknownMembers;
import dev.sluice.json.select.InvalidPathException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Turns records into the objects that Jackson 2 would make of the same bytes.
 *
 * <pre>{@code
 * Jackson2Binder<Order> orders = Jackson2Binder.of(mapper, Order.class);
 * Flux<Order> flux = bytes.transform(orders.selecting("$.orders[*]"));
 * }</pre>
 *
 * <p>Sluice supplies the tokens, so which syntax is accepted is up to {@link JsonOptions}; all else
 * is up to the mapper, as it is configured when the binder is made. A binder is immutable. Making
 * one throws an {@link IllegalStateException} if Jackson is older than 2.21.
 *
 * @param <T> what it makes
 */
public final class Jackson2Binder<T> {
  private final TapeReader reader;

  private Jackson2Binder(ObjectReader reader) {
    JacksonVersion.check();
    this.reader = new TapeReader(requireNonNull(reader, "reader"));
  }

  /** Returns a binder to a class. */
  public static <T> Jackson2Binder<T> of(ObjectMapper mapper, Class<T> type) {
    return new Jackson2Binder<>(skipping(mapper).readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to a generic type. */
  public static <T> Jackson2Binder<T> of(ObjectMapper mapper, TypeReference<T> type) {
    return new Jackson2Binder<>(skipping(mapper).readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to the type that {@code reader} is for, with its view and other settings. */
  public static Jackson2Binder<Object> of(ObjectReader reader) {
    return new Jackson2Binder<>(reader);
  }

  private static ObjectMapper skipping(ObjectMapper mapper) {
    JacksonVersion.check();
    return UnknownMembers.skipping(requireNonNull(mapper, "mapper"));
  }

  /**
   * Returns the record as an object, which for JSON's {@code null} is usually null.
   *
   * @throws UncheckedIOException if it does not fit the type; the cause is Jackson's own, located
   *     in the original input, and a suppressed {@link JsonShapeException} has the record's pointer
   * @throws JsonLimitException if it was read in raw mode, and has a number whose exponent is
   *     beyond a {@code BigDecimal}
   */
  public @Nullable T bind(JsonRecord record) {
    try {
      return reader.readValue(TapeReader.source(requireNonNull(record, "record")));
    } catch (InvalidDefinitionException e) {
      throw new UncheckedIOException(e);
    } catch (IOException e) {
      throw Records.blame(record, new UncheckedIOException(e));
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
    ObjectReader lenient =
        reader.withoutFeatures(
            FAIL_ON_NULL_FOR_PRIMITIVES,
            FAIL_ON_MISSING_CREATOR_PROPERTIES,
            FAIL_ON_NULL_CREATOR_PROPERTIES);
    try {
      return new TapeReader(lenient).readValue(TapeReader.source(snapshot.value()));
    } catch (InvalidDefinitionException e) {
      throw new UncheckedIOException(e);
    } catch (IOException notYet) {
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
}
