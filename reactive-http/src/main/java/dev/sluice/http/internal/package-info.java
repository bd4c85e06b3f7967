/**
 * What the gate, the server and ingest have in common. It is no part of the API, and may change in
 * any release.
 */
@NullMarked
package dev.sluice.http.internal;

import org.jspecify.annotations.NullMarked;
