/** A compiled path, and what its filters make of a value that is held whole (RFC 9535). */
@NullMarked
package dev.sluice.json.internal.query;

import org.jspecify.annotations.NullMarked;
