/**
 * What a sender is told: the receipt as data and as JSON, refusals, and the wording of remedies. It
 * is no part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.receipt;

import org.jspecify.annotations.NullMarked;
