package dev.sluice.json.spring;

import dev.sluice.json.internal.codec.BodyDecoder;
import dev.sluice.json.internal.codec.DecodeHints;
import dev.sluice.json.internal.codec.SelectingDecoder;
import dev.sluice.json.internal.codec.Statuses;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import org.springframework.core.ParameterizedTypeReference;
import org.springframework.core.ResolvableType;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.http.HttpStatus;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ReactiveHttpInputMessage;
import org.springframework.http.client.reactive.ClientHttpResponse;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.web.reactive.function.BodyExtractor;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.UnsupportedMediaTypeStatusException;
import reactor.core.publisher.Flux;

/**
 * Picks parts of a body in a {@code WebClient} or a functional endpoint, on which one of Sluice's
 * decoders must be registered.
 *
 * <pre>{@code
 * client.get().retrieve()
 *     .toEntityFlux(JsonExtractors.select("$.data.items[*]", Item.class))
 *     .flatMapMany(ResponseEntity::getBody);
 * }</pre>
 *
 * <p>In a {@code text/event-stream} the path applies to the data of each event. Any other response
 * is read as JSON, whatever its type. If its status is 4xx or 5xx and nothing matches, the flux
 * ends in a {@link WebClientResponseException}. A request of another type than JSON gets 415.
 */
public final class JsonExtractors {
  private JsonExtractors() {}

  /**
   * Returns an extractor of each value that {@code path} matches.
   *
   * @throws InvalidPathException if the path is invalid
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
    JsonPath compiled = JsonPath.compile(path);
    return (message, context) -> {
      for (HttpMessageReader<?> reader : context.messageReaders()) {
        if (reader instanceof DecoderHttpMessageReader<?> decoding
            && decoding.getDecoder() instanceof SelectingDecoder) {
          Flux<?> values =
              reader.read(type, message, DecodeHints.withPath(context.hints(), compiled));
          boolean onServer = context.serverResponse().isPresent();
          return onServer
              ? (Flux<T>) withStatuses(values, reader, message)
              : unlessFailed((Flux<T>) values, message);
        }
      }
      return Flux.error(new IllegalStateException("no SluiceJsonDecoder has been registered"));
    };
  }

  /** A path may be meant for an error's body, but no match there must not pass for no data. */
  private static <T> Flux<T> unlessFailed(Flux<T> values, ReactiveHttpInputMessage message) {
    if (!(message instanceof ClientHttpResponse response) || !response.getStatusCode().isError()) {
      return values;
    }
    HttpStatusCode status = response.getStatusCode();
    String text = status instanceof HttpStatus known ? known.getReasonPhrase() : "";
    return values.switchIfEmpty(
        Flux.error(
            () ->
                WebClientResponseException.create(
                    status, text, response.getHeaders(), new byte[0], null, null)));
  }

  /**
   * Spring refuses a request in these ways for its {@code bodyToFlux}, but not for an extractor.
   */
  private static Flux<?> withStatuses(
      Flux<?> values, HttpMessageReader<?> reader, ReactiveHttpInputMessage request) {
    MediaType contentType = request.getHeaders().getContentType();
    if (!reader.canRead(ResolvableType.forClass(Object.class), contentType)
        && !BodyDecoder.isEventStream(contentType)) {
      return Flux.error(
          new UnsupportedMediaTypeStatusException(contentType, reader.getReadableMediaTypes()));
    }
    return values
        .onErrorMap(DataBufferLimitException.class, Statuses::tooLarge)
        .onErrorMap(
            DecodingException.class,
            e -> new ServerWebInputException("Failed to read HTTP message", null, e));
  }
}
