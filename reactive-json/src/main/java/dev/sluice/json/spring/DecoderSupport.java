package dev.sluice.json.spring;

import dev.sluice.json.internal.codec.DecodeHints;
import dev.sluice.json.select.JsonPath;
import java.lang.reflect.Method;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.util.ReflectionUtils;

/** What the two decoders would inherit, if each did not have to extend one of Spring's. */
final class DecoderSupport {
  private DecoderSupport() {}

  static boolean selects(@Nullable MethodParameter parameter) {
    return parameter != null && parameter.hasParameterAnnotation(JsonSelect.class);
  }

  static Map<String, Object> withHintsOf(
      @Nullable MethodParameter parameter, Map<String, Object> springs) {
    if (parameter == null) {
      return springs;
    }
    Map<String, Object> hints = DecodeHints.withController(springs, parameter.getContainingClass());
    JsonSelect select = parameter.getParameterAnnotation(JsonSelect.class);
    return select == null ? hints : DecodeHints.withPath(hints, JsonPath.compile(select.value()));
  }

  /** Such a subclass may have a use for unknown members, so they must not be skipped for it. */
  static boolean customizesReader(Class<?> decoder, Class<?> sluices) {
    Method hook = ReflectionUtils.findMethod(decoder, "customizeReader", (Class<?>[]) null);
    return hook != null && sluices.isAssignableFrom(hook.getDeclaringClass());
  }
}
