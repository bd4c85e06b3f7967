/**
 * What an operator sees of an ingest server: health, readiness, metrics and a live status page. It
 * needs Micrometer's Prometheus registry, which the other packages do not.
 */
@NullMarked
package dev.sluice.http.admin;

import org.jspecify.annotations.NullMarked;
