/**
 * Where top-level values begin and end: in lines, sequences, server-sent events and prose. It
 * passes whatever stands around them.
 */
@NullMarked
package dev.sluice.json.internal.frame;

import org.jspecify.annotations.NullMarked;
