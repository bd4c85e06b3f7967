/**
 * Decodes Spring's bodies, for the decoders of Jackson 2 and Jackson 3 alike. It knows neither of
 * them.
 */
@NullMarked
package dev.sluice.json.internal.codec;

import org.jspecify.annotations.NullMarked;
