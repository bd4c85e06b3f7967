/**
 * The Flux operators, from bytes to tokens or records. Start at {@link
 * dev.sluice.json.flux.JsonFlux}.
 */
@NullMarked
package dev.sluice.json.flux;

import org.jspecify.annotations.NullMarked;
