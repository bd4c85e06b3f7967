package dev.sluice.json.spring.config;

import dev.sluice.json.internal.bind.Versions;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.spring.JsonSelect;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.core.MethodParameter;
import org.springframework.core.ReactiveAdapterRegistry;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.InputStreamSource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.HttpEntity;
import org.springframework.http.codec.multipart.Part;
import org.springframework.http.codec.multipart.PartEvent;
import org.springframework.stereotype.Controller;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.service.annotation.HttpExchange;

/** Stops an application from starting with a {@code @JsonSelect} that could not do what it says. */
final class JsonSelectCheck implements SmartInitializingSingleton {
  private final ApplicationContext context;

  JsonSelectCheck(ApplicationContext context) {
    this.context = context;
  }

  @Override
  public void afterSingletonsInstantiated() {
    for (String name : context.getBeanNamesForAnnotation(Controller.class)) {
      Class<?> type = context.getType(name);
      if (type != null) {
        for (Method method :
            ReflectionUtils.getUniqueDeclaredMethods(
                ClassUtils.getUserClass(type), ReflectionUtils.USER_DECLARED_METHODS)) {
          check(new HandlerMethod(name, context, method));
        }
      }
    }
  }

  private void check(HandlerMethod method) {
    for (MethodParameter parameter : method.getMethodParameters()) {
      JsonSelect select = parameter.getParameterAnnotation(JsonSelect.class);
      String mistake = select == null ? null : mistake(method, parameter, select.value());
      if (mistake != null) {
        throw new IllegalStateException(
            "@JsonSelect on parameter %d of %s: %s"
                .formatted(parameter.getParameterIndex() + 1, method, mistake));
      }
    }
  }

  private @Nullable String mistake(HandlerMethod method, MethodParameter parameter, String path) {
    Versions.require("spring-web", HandlerMethod.class, "6.2.3");
    try {
      JsonPath.compile(path);
    } catch (InvalidPathException e) {
      return e.getMessage();
    }
    if (!ClassUtils.isPresent(Requirements.WEBFLUX, getClass().getClassLoader())
        || context.getBeanNamesForType(JsonSelectAdapter.class).length == 0) {
      return "it works only in a WebFlux server";
    } else if (!method.hasMethodAnnotation(RequestMapping.class)
        && !method.hasMethodAnnotation(HttpExchange.class)) {
      return "it works only on a method that is mapped to requests";
    } else if (!takesBody(parameter) && !parameter.hasParameterAnnotation(RequestPart.class)) {
      return "the parameter needs @RequestBody or @RequestPart as well";
    } else if (Stream.of(method.getMethodParameters()).filter(JsonSelectCheck::takesBody).count()
        > 1) {
      return "a body can be read only once; for several values of it, use JsonFlux.matching";
    } else if (isUndecoded(ResolvableType.forMethodParameter(parameter))) {
      return "the parameter takes the body undecoded; give it a type that Jackson can bind";
    } else if (!context.getBean(JsonSelectAdapter.class).hasDecoder()) {
      return "the server does not decode with Sluice; set sluice.json.enabled=true";
    }
    return null;
  }

  private static boolean takesBody(MethodParameter parameter) {
    return parameter.hasParameterAnnotation(RequestBody.class)
        || HttpEntity.class.isAssignableFrom(parameter.getParameterType());
  }

  private static boolean isUndecoded(ResolvableType type) {
    Class<?> raw = type.toClass();
    if (HttpEntity.class.isAssignableFrom(raw)
        || Iterable.class.isAssignableFrom(raw)
        || ReactiveAdapterRegistry.getSharedInstance().getAdapter(raw) != null) {
      return isUndecoded(type.getGeneric());
    }
    return List.of(DataBuffer.class, InputStreamSource.class, Part.class, PartEvent.class).stream()
        .anyMatch(undecoded -> undecoded.isAssignableFrom(raw));
  }
}
