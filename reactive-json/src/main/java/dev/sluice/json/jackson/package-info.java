/**
 * Binds records to Java objects with the caller's own Jackson 3 mapper. Jackson is an optional
 * dependency: add {@code jackson-databind} to use this package.
 */
@NullMarked
package dev.sluice.json.jackson;

import org.jspecify.annotations.NullMarked;
