/**
 * Moves a body into the sink in batches, under one budget of memory, and keeps the tally. It is no
 * part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.upload;

import org.jspecify.annotations.NullMarked;
