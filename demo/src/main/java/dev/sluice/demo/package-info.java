/**
 * The {@code sluice} command. It is wiring only: whatever a library user would want lives in the
 * other modules.
 */
@NullMarked
package dev.sluice.demo;

import org.jspecify.annotations.NullMarked;
