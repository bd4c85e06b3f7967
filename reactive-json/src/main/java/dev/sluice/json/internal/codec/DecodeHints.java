package dev.sluice.json.internal.codec;

import dev.sluice.json.select.JsonPath;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.Hints;

/** What Sluice adds to the hints that Spring passes to a decoder. */
public final class DecodeHints {
  private static final String PATH = DecodeHints.class.getName() + ".path";

  /** Spring has a hint for this too, but keeps its name to itself. */
  private static final String CONTROLLER = DecodeHints.class.getName() + ".controller";

  private DecodeHints() {}

  public static Map<String, Object> withPath(Map<String, Object> hints, JsonPath path) {
    return Hints.merge(hints, PATH, path);
  }

  /** Names the class against which a parameter's type variables are resolved. */
  public static Map<String, Object> withController(Map<String, Object> hints, Class<?> controller) {
    return Hints.merge(hints, CONTROLLER, controller);
  }

  static @Nullable JsonPath path(@Nullable Map<String, Object> hints) {
    return hints != null && hints.get(PATH) instanceof JsonPath path ? path : null;
  }

  public static @Nullable Class<?> controller(Map<String, Object> hints) {
    return hints.get(CONTROLLER) instanceof Class<?> controller ? controller : null;
  }
}
