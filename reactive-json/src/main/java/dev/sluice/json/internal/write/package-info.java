/** The bytes of JSON that is being written. */
@NullMarked
package dev.sluice.json.internal.write;

import org.jspecify.annotations.NullMarked;
