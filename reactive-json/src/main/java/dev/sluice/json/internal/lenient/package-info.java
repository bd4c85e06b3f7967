/**
 * Reads what only the extensions allow. That is comments, and the names, numbers and escapes of
 * JSON5.
 */
@NullMarked
package dev.sluice.json.internal.lenient;

import org.jspecify.annotations.NullMarked;
