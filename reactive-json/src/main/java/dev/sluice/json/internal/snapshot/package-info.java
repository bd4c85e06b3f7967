/** Values that are still arriving. Each is scanned once, however often it is looked at. */
@NullMarked
package dev.sluice.json.internal.snapshot;

import org.jspecify.annotations.NullMarked;
