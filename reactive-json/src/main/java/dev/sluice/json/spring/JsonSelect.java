package dev.sluice.json.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Picks the part of a body that a WebFlux controller's parameter is bound to. The parameter is a
 * {@code @RequestBody}, a {@code @RequestPart} or an {@code HttpEntity}.
 *
 * <pre>{@code
 * Mono<Long> count(@RequestBody @JsonSelect("$.data.items[*]") Flux<Item> items)
 * }</pre>
 *
 * <p>A {@code Flux} gets each match. A collection or an array gets them all, unless the path points
 * to one place, in which case it gets the array that is there. Anything else takes at most one
 * match.
 *
 * <p>It needs one of Sluice's decoders. Under Spring Boot or {@code @EnableSluiceJson}, the
 * application does not start without one, nor with any other mistake in the annotation's use.
 */
@Documented
@Target(ElementType.PARAMETER)
@Retention(RetentionPolicy.RUNTIME)
public @interface JsonSelect {
  /** Returns the JSONPath or JSON Pointer. */
  String value();
}
