package dev.sluice.json.jackson;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.NumberMode;
import dev.sluice.json.internal.databind.TapeParser;
import dev.sluice.json.internal.databind.UnknownMembers;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.ObjectWriteContext;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.util.TokenBuffer;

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
  private final ObjectReader reader;

  private JsonBinder(ObjectReader reader) {
    this.reader = requireNonNull(reader, "reader");
  }

  /** Returns a binder to a class. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, Class<T> type) {
    return new JsonBinder<>(
        UnknownMembers.skipping(requireNonNull(mapper, "mapper"))
            .readerFor(requireNonNull(type, "type")));
  }

  /** Returns a binder to a generic type. */
  public static <T> JsonBinder<T> of(JsonMapper mapper, TypeReference<T> type) {
    return new JsonBinder<>(
        UnknownMembers.skipping(requireNonNull(mapper, "mapper"))
            .readerFor(requireNonNull(type, "type")));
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
  public @Nullable T bind(JsonRecord record) {
    return reader.readValue(new RecordTokens(requireNonNull(record, "record")));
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
      JsonOptions options = record.options().numbers(NumberMode.NATIVE).wholeStrings();
      return new TapeParser(record.tokenizer(options), record.length(), context);
    }
  }
}
