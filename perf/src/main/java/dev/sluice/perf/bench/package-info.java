/**
 * JMH benchmarks of Sluice beside other parsers. Every contender reads the same bytes and must
 * arrive at the same checksum.
 */
@NullMarked
package dev.sluice.perf.bench;

import org.jspecify.annotations.NullMarked;
