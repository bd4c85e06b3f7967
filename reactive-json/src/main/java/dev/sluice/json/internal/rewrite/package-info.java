/**
 * Streams the bytes that paths lead to: a document with parts left out or replaced, or one string.
 */
@NullMarked
package dev.sluice.json.internal.rewrite;

import org.jspecify.annotations.NullMarked;
