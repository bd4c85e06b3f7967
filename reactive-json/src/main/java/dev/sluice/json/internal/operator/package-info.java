/**
 * The reading operator, for chunks of any type. It feeds them to a decoder, and emits its items on
 * demand.
 */
@NullMarked
package dev.sluice.json.internal.operator;

import org.jspecify.annotations.NullMarked;
