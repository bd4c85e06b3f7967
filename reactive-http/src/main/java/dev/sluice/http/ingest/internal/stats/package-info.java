/**
 * What an operator is told: what each stream has stored, what was dropped and why, and whether the
 * sink is failing. It is no part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.stats;

import org.jspecify.annotations.NullMarked;
