/**
 * Knows which HTTP connections are between requests, so that closing one cuts nothing. It is no
 * part of the API, and may change in any release.
 */
@NullMarked
package dev.sluice.http.gate.internal.idle;

import org.jspecify.annotations.NullMarked;
