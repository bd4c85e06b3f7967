/**
 * What would let refused input be read, as a value that each error carries. Start at {@link
 * dev.sluice.json.remedy.Remedy}.
 */
@NullMarked
package dev.sluice.json.remedy;

import org.jspecify.annotations.NullMarked;
