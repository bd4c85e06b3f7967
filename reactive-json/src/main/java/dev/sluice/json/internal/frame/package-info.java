/** Decides where top-level values begin and end. It knows lines, sequences and their separators. */
@NullMarked
package dev.sluice.json.internal.frame;

import org.jspecify.annotations.NullMarked;
