/**
 * A Reactor Netty server with the gate, TLS, deadlines and limits already set. It serves any
 * handler, and bounds everything that a client controls.
 */
@NullMarked
package dev.sluice.http.server;

import org.jspecify.annotations.NullMarked;
