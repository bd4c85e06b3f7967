package dev.sluice.json.spring.config;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.internal.codec.Statuses;
import java.util.stream.Stream;
import org.springframework.core.Ordered;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import org.springframework.web.server.WebExceptionHandler;
import reactor.core.publisher.Mono;

/**
 * Gives a status to bad input that an operator or a binder has found, and that no controller has
 * handled. The handlers after it write the reply.
 */
final class BadInputHandler implements WebExceptionHandler, Ordered {
  @Override
  public Mono<Void> handle(ServerWebExchange exchange, Throwable error) {
    // A binder throws Jackson's exception, with one of ours among those that it has suppressed.
    JsonException bad =
        Stream.concat(Stream.of(error), Stream.of(error.getSuppressed()))
            .filter(JsonException.class::isInstance)
            .map(JsonException.class::cast)
            .findFirst()
            .orElse(null);
    if (bad == null) {
      return Mono.error(error);
    }
    return Mono.error(
        bad instanceof JsonLimitException
            ? Statuses.tooLarge(error)
            : new ServerWebInputException(bad.getMessage(), null, error));
  }

  @Override
  public int getOrder() {
    return HIGHEST_PRECEDENCE;
  }
}
