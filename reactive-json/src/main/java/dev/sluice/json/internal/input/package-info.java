/**
 * Turns chunks in any charset into a window of UTF-8. It also knows the offset, line and column of
 * each byte there.
 */
@NullMarked
package dev.sluice.json.internal.input;

import org.jspecify.annotations.NullMarked;
