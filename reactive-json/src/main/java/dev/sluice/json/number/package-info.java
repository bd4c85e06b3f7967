/**
 * Turns digits into exact binary values. It knows nothing of JSON: callers find the digits, and
 * this package does the arithmetic.
 */
@NullMarked
package dev.sluice.json.number;

import org.jspecify.annotations.NullMarked;
