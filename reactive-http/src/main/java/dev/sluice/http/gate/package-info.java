/**
 * Counts the process's open descriptors and decides when a listener may accept. Clients that cannot
 * be served yet wait in the kernel's backlog, where they cost the process nothing.
 */
@NullMarked
package dev.sluice.http.gate;

import org.jspecify.annotations.NullMarked;
