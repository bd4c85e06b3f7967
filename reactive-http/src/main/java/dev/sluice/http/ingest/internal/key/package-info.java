/** Idempotency keys: which upload may use one now, and how much of its body is stored already. */
@NullMarked
package dev.sluice.http.ingest.internal.key;

import org.jspecify.annotations.NullMarked;
