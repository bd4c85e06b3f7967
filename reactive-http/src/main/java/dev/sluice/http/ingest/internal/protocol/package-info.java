/**
 * The forms in which records are posted: our own, OTLP and the bulk form of Elasticsearch. Each
 * finds the records in a body, and words the reply.
 */
@NullMarked
package dev.sluice.http.ingest.internal.protocol;

import org.jspecify.annotations.NullMarked;
