/**
 * Turns a request's body into records, hands them to a sink and answers with a receipt. It also has
 * the listeners that take bare lines, and the client for the endpoint.
 */
@NullMarked
package dev.sluice.http.ingest;

import org.jspecify.annotations.NullMarked;
