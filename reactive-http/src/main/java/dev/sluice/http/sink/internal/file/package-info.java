/**
 * Appends lines to segment files and syncs them, under a lock on their folder. It is no part of the
 * API.
 */
@NullMarked
package dev.sluice.http.sink.internal.file;

import org.jspecify.annotations.NullMarked;
