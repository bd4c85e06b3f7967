/** Reads the text of a JSONPath or a JSON Pointer, within bounds on its size. */
@NullMarked
package dev.sluice.json.internal.path;

import org.jspecify.annotations.NullMarked;
