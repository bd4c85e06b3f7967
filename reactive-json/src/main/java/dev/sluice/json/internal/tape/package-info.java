/**
 * The tape: a run of tokens with their values, in reused arrays. The scanner writes it, and every
 * way of reading steps along it.
 */
@NullMarked
package dev.sluice.json.internal.tape;

import org.jspecify.annotations.NullMarked;
