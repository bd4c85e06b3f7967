/**
 * Load-test scenarios that put Sluice's server and its peers under the same real descriptor limit.
 * Each server runs in a child JVM on loopback, and its descriptors are counted from outside.
 */
@NullMarked
package dev.sluice.perf.load;

import org.jspecify.annotations.NullMarked;
