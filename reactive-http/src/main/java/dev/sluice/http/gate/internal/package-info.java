/**
 * Counts descriptors, and shares them among the listeners of the process as permits to accept. It
 * is no part of the API, and may change in any release.
 */
@NullMarked
package dev.sluice.http.gate.internal;

import org.jspecify.annotations.NullMarked;
