package dev.sluice.json.jackson;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;

/**
 * Turns records into the objects that Jackson would make of the same bytes.
 *
 * <pre>{@code
 * JsonBinder<Order> orders = JsonBinder.of(mapper, Order.class);
 * Flux<Order> flux = JsonFlux.select(bytes, "$.orders[*]").mapNotNull(orders::bind);
 * }</pre>
 *
 * <p>Sluice supplies the tokens, so which syntax is accepted is up to {@link JsonOptions}; all else
 * is up to the mapper, its read constraints included. A binder is immutable.
 *
 * @param <T> what it makes
 */
public final class JsonBinder<T> {
  private final RecordObjectReader reader;

  private JsonBinder(ObjectReader reader) {
    this.reader = new RecordObjectReader(requireNonNull(reader, "reader"));
  }

  /** Returns a binder to a class. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, Class<T> type) {
    return new JsonBinder<>(
        requireNonNull(mapper, "mapper").readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to a generic type. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, TypeReference<T> type) {
    return new JsonBinder<>(
        requireNonNull(mapper, "mapper").readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to the type that {@code reader} is for, with its view and other settings. */
  public static JsonBinder<Object> of(ObjectReader reader) {
    return new JsonBinder<>(reader);
  }

  /**
   * Returns the record as an object, which for JSON's {@code null} is usually null.
   *
   * @throws JacksonException if it does not fit the type; its location is in the original input
   * @throws JsonLimitException if it was read in raw mode, and has a number whose exponent is
   *     beyond a {@code BigDecimal}
   */
  @SuppressWarnings("unchecked") // The reader is for T.
  public @Nullable T bind(JsonRecord record) {
    return (T) reader.read(requireNonNull(record, "record"));
  }
}
