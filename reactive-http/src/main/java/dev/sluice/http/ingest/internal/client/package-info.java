/**
 * The sending side: packs an input into batches, and posts each until it has a receipt. It is no
 * part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.client;

import org.jspecify.annotations.NullMarked;
