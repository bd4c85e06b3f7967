/**
 * Sets a WebFlux application up to decode with Sluice. Spring Boot does so by itself under {@code
 * sluice.json.enabled=true}; without Boot, use {@link
 * dev.sluice.json.spring.config.EnableSluiceJson}.
 */
@NullMarked
package dev.sluice.json.spring.config;

import org.jspecify.annotations.NullMarked;
