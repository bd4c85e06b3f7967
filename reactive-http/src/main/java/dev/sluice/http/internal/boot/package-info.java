/**
 * Gates a Spring Boot application's server under {@code sluice.gate.enabled=true}. It is the same
 * for Boot 3 and Boot 4, but for two classes that Boot has moved.
 */
@NullMarked
package dev.sluice.http.internal.boot;

import org.jspecify.annotations.NullMarked;
