package dev.sluice.json.spring.config;

import static java.util.Objects.requireNonNull;

import java.lang.annotation.Annotation;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.reactive.BindingContext;
import org.springframework.web.reactive.result.method.HandlerMethodArgumentResolver;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** A parameter with {@code @JsonSelect}, which hides what Spring's resolvers would take it by. */
final class SelectedParameter extends MethodParameter {
  private final MethodParameter original;
  private final SelectedArgument argument;

  SelectedParameter(MethodParameter original, RequestMappingHandlerAdapter adapter) {
    super(original);
    this.original = original;
    this.argument =
        new SelectedArgument(
            original,
            adapter.getMessageReaders(),
            requireNonNull(adapter.getReactiveAdapterRegistry()));
  }

  @Override
  public <A extends Annotation> boolean hasParameterAnnotation(Class<A> type) {
    return type != RequestBody.class
        && type != RequestPart.class
        && super.hasParameterAnnotation(type);
  }

  /** Or a resolver that goes by type would take an {@code HttpEntity} or a {@code Locale}. */
  @Override
  public Class<?> getParameterType() {
    return Object.class;
  }

  /** These include the annotations of an interface that the controller implements. */
  @Override
  public Annotation[] getParameterAnnotations() {
    return original.getParameterAnnotations();
  }

  /** Resolves such parameters, and adds itself to Spring's adapter to do so. */
  static final class Resolver implements HandlerMethodArgumentResolver, BeanPostProcessor {
    @Override
    public Object postProcessBeforeInitialization(Object bean, String name) {
      if (bean instanceof RequestMappingHandlerAdapter adapter) {
        if (adapter.getArgumentResolverConfigurer() == null) {
          adapter.setArgumentResolverConfigurer(new ArgumentResolverConfigurer());
        }
        requireNonNull(adapter.getArgumentResolverConfigurer()).addCustomResolver(this);
      }
      return bean;
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
      return parameter instanceof SelectedParameter;
    }

    @Override
    public Mono<Object> resolveArgument(
        MethodParameter parameter, BindingContext context, ServerWebExchange exchange) {
      return ((SelectedParameter) parameter).argument.resolve(context, exchange);
    }
  }
}
