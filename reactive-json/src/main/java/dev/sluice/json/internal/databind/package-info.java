/**
 * Shows a record's tape to Jackson 3 as a parser. It uses only what Jackson offers to those who
 * extend it.
 */
@NullMarked
package dev.sluice.json.internal.databind;

import org.jspecify.annotations.NullMarked;
