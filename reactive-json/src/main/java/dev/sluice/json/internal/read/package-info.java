/**
 * Reads the tape, and has it refilled. A cursor steps along it by tokens, skips values and cuts out
 * records.
 */
@NullMarked
package dev.sluice.json.internal.read;

import org.jspecify.annotations.NullMarked;
