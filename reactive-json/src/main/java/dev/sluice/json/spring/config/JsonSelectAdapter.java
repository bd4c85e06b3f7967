package dev.sluice.json.spring.config;

import dev.sluice.json.spring.JsonSelect;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.context.ApplicationContext;
import org.springframework.context.MessageSource;
import org.springframework.context.annotation.Import;
import org.springframework.core.MethodParameter;
import org.springframework.core.Ordered;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.HandlerAdapter;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/**
 * Has Spring call a method that uses {@code @JsonSelect} with {@link SelectedParameter}s in place
 * of its own. Spring's resolvers for bodies always come before an application's, and they refuse an
 * empty Flux, give the decoder of a part no annotations, and let any decoder have the body.
 */
@Import(SelectedParameter.Resolver.class)
final class JsonSelectAdapter implements HandlerAdapter, Ordered {
  private record Key(Class<?> controller, Method method) {}

  private final MessageSource messages;
  private final SingletonSupplier<RequestMappingHandlerAdapter> springs;
  private final Map<Key, HandlerMethod> copies = new ConcurrentHashMap<>();

  JsonSelectAdapter(ApplicationContext context) {
    this.messages = context;
    this.springs =
        SingletonSupplier.of(
            () ->
                context
                    .getBeanProvider(RequestMappingHandlerAdapter.class)
                    .orderedStream()
                    .findFirst()
                    .orElseThrow(
                        () ->
                            new IllegalStateException(
                                "@JsonSelect works only in a WebFlux server")));
  }

  boolean hasDecoder() {
    return !SluiceDecoders.among(springs.obtain().getMessageReaders()).isEmpty();
  }

  @Override
  public boolean supports(Object handler) {
    if (handler instanceof HandlerMethod method) {
      for (MethodParameter parameter : method.getMethodParameters()) {
        if (parameter.hasParameterAnnotation(JsonSelect.class)) {
          return true;
        }
      }
    }
    return false;
  }

  @Override
  public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
    HandlerMethod method = (HandlerMethod) handler;
    HandlerMethod copy =
        copies.computeIfAbsent(
            new Key(method.getBeanType(), method.getMethod()), key -> copy(method));
    return springs.obtain().handle(exchange, new Copy(copy, method.getBean()));
  }

  /** The original is left as it is, since tools that describe an API read its parameters. */
  private HandlerMethod copy(HandlerMethod original) {
    HandlerMethod copy = new Copy(original, messages).createWithValidateFlags();
    MethodParameter[] parameters = copy.getMethodParameters();
    for (int i = 0; i < parameters.length; i++) {
      if (parameters[i].hasParameterAnnotation(JsonSelect.class)) {
        parameters[i] = new SelectedParameter(parameters[i], springs.obtain());
        if (!(new Copy(copy, original.getBean()).getMethodParameters()[i]
            instanceof SelectedParameter)) {
          throw new IllegalStateException("@JsonSelect cannot work on this version of Spring");
        }
      }
    }
    return copy;
  }

  @Override
  public int getOrder() {
    return 0; // Spring's own has the lowest precedence.
  }

  private static final class Copy extends HandlerMethod {
    /** Has parameters of its own. */
    Copy(HandlerMethod original, MessageSource messages) {
      super(original.getBean(), original.getMethod(), messages);
    }

    /** Shares the parameters, and calls this request's controller. */
    Copy(HandlerMethod copy, Object controller) {
      super(copy, controller, /* initValidateFlags= */ false);
    }
  }
}
