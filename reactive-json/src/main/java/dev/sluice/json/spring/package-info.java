/**
 * Spring WebFlux decoders that stream request and response bodies through Sluice. Spring and
 * Jackson are optional dependencies, which a WebFlux application already has.
 */
@NullMarked
package dev.sluice.json.spring;

import org.jspecify.annotations.NullMarked;
