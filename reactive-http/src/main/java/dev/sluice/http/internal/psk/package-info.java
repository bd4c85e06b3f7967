/**
 * TLS with pre-shared keys, which the JDK lacks. Bouncy Castle's is given the form of an {@code
 * SSLEngine}, so that Netty and everything above it work as they do with certificates.
 */
@NullMarked
package dev.sluice.http.internal.psk;

import org.jspecify.annotations.NullMarked;
