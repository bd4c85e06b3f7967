package dev.sluice.json.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Picks the part of a request body that a controller's parameter is bound to. It takes effect only
 * where {@link SluiceJsonDecoder} is registered.
 *
 * <pre>{@code
 * Mono<Long> count(@RequestBody @JsonSelect("$.data.items[*]") Flux<Item> items)
 * }</pre>
 *
 * <p>A parameter that is not a {@code Flux} takes at most one match. Spring gives the whole body,
 * without asking the decoder, to a {@code Flux<String>}, a {@code Mono<String>} and anything of
 * bytes or buffers. Select strings into a {@code Flux<JsonNode>}, or into a plain {@code String} on
 * a route that consumes only JSON.
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface JsonSelect {
  /** Returns the JSONPath or JSON Pointer. */
  String value();
}
