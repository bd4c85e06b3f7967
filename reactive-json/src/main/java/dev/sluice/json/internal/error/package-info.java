/**
 * Finds the place and the words for bad input. Nothing here runs until something has gone wrong.
 */
@NullMarked
package dev.sluice.json.internal.error;

import org.jspecify.annotations.NullMarked;
