/**
 * Paths, and the selector that cuts the values they match out of a stream. Only the match is ever
 * held: the rest is validated and dropped.
 */
@NullMarked
package dev.sluice.json.select;

import org.jspecify.annotations.NullMarked;
