/**
 * What the head of a request decides: who gets in, which parameters apply, and how the body is
 * decompressed. It is no part of the API.
 */
@NullMarked
package dev.sluice.http.ingest.internal.request;

import org.jspecify.annotations.NullMarked;
