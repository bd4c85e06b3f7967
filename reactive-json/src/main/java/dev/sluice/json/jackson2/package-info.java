/**
 * Binds records to Java objects with the caller's own Jackson 2 mapper. Jackson is an optional
 * dependency: add {@code jackson-databind} to use this package.
 */
@NullMarked
package dev.sluice.json.jackson2;

import org.jspecify.annotations.NullMarked;
