/**
 * Shares the process's descriptors among its listeners, and knows which connections are idle. It is
 * no part of the API, and may change in any release.
 */
@NullMarked
package dev.sluice.http.gate.internal;

import org.jspecify.annotations.NullMarked;
