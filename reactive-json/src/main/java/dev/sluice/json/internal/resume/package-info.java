/**
 * Takes over, for one token, wherever the scanning loop stops. It waits for a token that is cut,
 * reads one that is unusual, and refuses one that is wrong.
 */
@NullMarked
package dev.sluice.json.internal.resume;

import org.jspecify.annotations.NullMarked;
