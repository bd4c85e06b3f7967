package dev.sluice.json.spring.config;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.spring.JsonSelect;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.springframework.core.DefaultParameterNameDiscoverer;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpHeaders;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.server.reactive.ServerHttpRequestDecorator;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.annotation.HttpEntityMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.RequestPartMethodArgumentResolver;
import org.springframework.web.server.ServerWebExchange;
import org.springframework.web.server.ServerWebInputException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Reads one parameter's matches from the body or from its parts. It extends a resolver of Spring's
 * for the validation and the statuses, and gives it no reader that would ignore the path.
 */
final class SelectedArgument extends RequestPartMethodArgumentResolver {
  private final MethodParameter parameter;
  private final @Nullable ReactiveAdapter reactive;

  SelectedArgument(
      MethodParameter parameter,
      List<HttpMessageReader<?>> readers,
      ReactiveAdapterRegistry registry) {
    super(SelectingReader.forPath(pathOf(parameter), isRequired(parameter), readers), registry);
    this.parameter = parameter;
    this.reactive = registry.getAdapter(parameter.getParameterType());
    parameter.initParameterNameDiscovery(new DefaultParameterNameDiscoverer());
  }

  private static JsonPath pathOf(MethodParameter parameter) {
    return JsonPath.compile(
        requireNonNull(parameter.getParameterAnnotation(JsonSelect.class)).value());
  }

  private static boolean isRequired(MethodParameter parameter) {
    RequestBody body = parameter.getParameterAnnotation(RequestBody.class);
    RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
    return (body != null && body.required()) || (part != null && part.required());
  }

  Mono<Object> resolve(BindingContext context, ServerWebExchange exchange) {
    RequestPart part = parameter.getParameterAnnotation(RequestPart.class);
    if (part != null) {
      return fromParts(part, context, exchange);
    } else if (parameter.hasParameterAnnotation(RequestBody.class)) {
      return read(
          exchange.getRequest().getHeaders(), exchange.getRequest().getBody(), context, exchange);
    }
    return new HttpEntityMethodArgumentResolver(getMessageReaders(), getAdapterRegistry())
        .resolveArgument(parameter, context, exchange);
  }

  /**
   * A Flux gets the matches of every part that has the name, and anything else those of the first.
   */
  private Mono<Object> fromParts(
      RequestPart annotation, BindingContext context, ServerWebExchange exchange) {
    Flux<Mono<Object>> arguments =
        getPartValues(parameter, annotation, annotation.required(), exchange)
            .map(part -> read(part.headers(), part.content(), context, exchange));
    ReactiveAdapter adapter = reactive;
    if (adapter != null) {
      return Mono.just(
          adapter.fromPublisher(
              arguments.concatMap(argument -> argument.flatMapMany(adapter::toPublisher))));
    }
    Mono<Object> first = arguments.next().flatMap(argument -> argument);
    return parameter.getParameterType() == List.class ? first.defaultIfEmpty(List.of()) : first;
  }

  /** What is required is the body, and not a match in it. */
  private Mono<Object> read(
      HttpHeaders headers,
      Flux<DataBuffer> content,
      BindingContext context,
      ServerWebExchange exchange) {
    Flux<DataBuffer> body = isRequired(parameter) ? unlessBlank(content) : content;
    var request =
        new ServerHttpRequestDecorator(exchange.getRequest()) {
          @Override
          public HttpHeaders getHeaders() {
            return headers;
          }

          @Override
          public Flux<DataBuffer> getBody() {
            return body;
          }
        };
    return readBody(
        parameter,
        /* isBodyRequired= */ false,
        context,
        exchange.mutate().request(request).build());
  }

  private Flux<DataBuffer> unlessBlank(Flux<DataBuffer> content) {
    AtomicBoolean blank = new AtomicBoolean(true);
    return content
        .doOnNext(
            buffer -> {
              for (int at = buffer.readPosition();
                  at < buffer.writePosition() && blank.get();
                  at++) {
                blank.set(LineCounter.isBlank(buffer.getByte(at)));
              }
            })
        .concatWith(
            Mono.defer(
                () ->
                    blank.get()
                        ? Mono.error(new ServerWebInputException("No request body", parameter))
                        : Mono.empty()));
  }
}
