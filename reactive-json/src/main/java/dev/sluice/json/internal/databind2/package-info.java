/**
 * Shows a record's tape to Jackson 2 as a parser. It uses only what Jackson offers to those who
 * extend it.
 */
@NullMarked
package dev.sluice.json.internal.databind2;

import org.jspecify.annotations.NullMarked;
