/**
 * The handlers that hold a server's connections to their deadlines and limits, and close them. It
 * is no part of the API, and may change in any release.
 */
@NullMarked
package dev.sluice.http.server.internal;

import org.jspecify.annotations.NullMarked;
