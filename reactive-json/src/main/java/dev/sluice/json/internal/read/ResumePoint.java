package dev.sluice.json.internal.read;

import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.scan.Pointer;
import java.nio.charset.Charset;

/**
 * All that a cursor needs to begin in the midst of an input: just before a value, or just after it.
 *
 * @param pointer the value's, which names every container that is open
 * @param separated whether an RFC 7464 separator has been seen
 */
public record ResumePoint(
    Position position, Pointer pointer, boolean afterValue, Charset charset, boolean separated) {}
