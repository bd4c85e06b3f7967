/**
 * The grammar of RFC 8259, as one loop from the window to the tape. It also knows which containers
 * are open, and so the JSON Pointer.
 */
@NullMarked
package dev.sluice.json.internal.scan;

import org.jspecify.annotations.NullMarked;
