package dev.sluice.json.spring;

import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import java.util.Map;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.codec.Hints;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.web.reactive.function.BodyExtractor;
import org.springframework.web.server.ContentTooLargeException;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Flux;

/**
 * Picks parts of a body in a {@code WebClient} or a functional endpoint, on which {@link
 * SluiceJsonDecoder} must be registered.
 *
 * <pre>{@code
 * client.get().exchangeToFlux(r -> r.body(JsonExtractors.select("$.data.items[*]", Item.class)));
 * }</pre>
 *
 * <p>A response is read as JSON whatever its content type. A request of another type gets 415.
 */
public final class JsonExtractors {
  private JsonExtractors() {}

  /**
   * Returns an extractor of each value that {@code path} matches.
   *
   * @throws InvalidPathException if the path is malformed or cannot be streamed
   */
  public static <T> BodyExtractor<Flux<T>, ReactiveHttpInputMessage> select(
      String path, Class<T> type) {
    return select(path, ResolvableType.forClass(type));
  }

  /** Does what {@link #select(String, Class)} does, for a generic type. */
  public static <T> BodyExtractor<Flux<T>, ReactiveHttpInputMessage> select(
      String path, ParameterizedTypeReference<T> type) {
    return select(path, ResolvableType.forType(type));
  }

  @SuppressWarnings("unchecked") // The decoder makes values of the type that it is given.
  private static <T> BodyExtractor<Flux<T>, ReactiveHttpInputMessage> select(
      String path, ResolvableType type) {
    Map<String, Object> hints =
        Map.of(SluiceJsonDecoder.PATH_HINT, JsonPath.compile(path).toString());
    return (message, context) -> {
      for (HttpMessageReader<?> reader : context.messageReaders()) {
        if (reader instanceof DecoderHttpMessageReader<?> decoding
            && decoding.getDecoder() instanceof SluiceJsonDecoder) {
          Flux<?> values = reader.read(type, message, Hints.merge(context.hints(), hints));
          boolean onServer = context.serverResponse().isPresent();
          return (Flux<T>) (onServer ? withStatuses(values, reader, message) : values);
        }
      }
      return Flux.error(new IllegalStateException("no SluiceJsonDecoder has been registered"));
    };
  }

  /**
   * Spring refuses a request in these ways for its {@code bodyToFlux}, but not for an extractor.
   */
  private static Flux<?> withStatuses(
      Flux<?> values, HttpMessageReader<?> reader, ReactiveHttpInputMessage request) {
    MediaType contentType = request.getHeaders().getContentType();
    if (!reader.canRead(ResolvableType.forClass(Object.class), contentType)) {
      return Flux.error(
          new UnsupportedMediaTypeStatusException(contentType, reader.getReadableMediaTypes()));
    }
    return values
        .onErrorMap(DataBufferLimitException.class, ContentTooLargeException::new)
        .onErrorMap(
            DecodingException.class,
            e -> new ServerWebInputException("Failed to read HTTP message", null, e));
  }
}
