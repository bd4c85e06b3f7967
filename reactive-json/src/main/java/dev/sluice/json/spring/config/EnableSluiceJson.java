package dev.sluice.json.spring.config;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Import;

/**
 * Does for a WebFlux application without Spring Boot what {@code sluice.json.enabled=true} does
 * with it.
 *
 * <pre>{@code
 * @Configuration
 * @EnableWebFlux
 * @EnableSluiceJson
 * class WebConfiguration {}
 * }</pre>
 *
 * <p>The server and each {@code WebClient.Builder} bean then decode with Sluice, through the mapper
 * and within the size limit that Spring's decoder had, and with the application's {@code
 * JsonOptions} bean if it has one. {@code @JsonSelect} works, and is checked at start-up. Bad input
 * that one of Sluice's operators finds in a controller is answered with 400, or with 413 for a
 * limit.
 */
@Documented
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Import(Requirements.class)
public @interface EnableSluiceJson {}
