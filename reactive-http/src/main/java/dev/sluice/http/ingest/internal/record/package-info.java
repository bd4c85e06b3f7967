/**
 * Cuts plain bytes into good and bad records, in the same way for the server and the client. It is
 * no part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.record;

import org.jspecify.annotations.NullMarked;
