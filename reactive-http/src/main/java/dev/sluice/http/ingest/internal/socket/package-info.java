/**
 * Takes bare lines over TCP and UDP, where there is no head and no receipt. It is no part of the
 * API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.socket;

import org.jspecify.annotations.NullMarked;
