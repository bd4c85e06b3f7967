/**
 * The command behind {@code perf/run}. Each benchmark and each load-test scenario is a subcommand.
 */
@NullMarked
package dev.sluice.perf;

import org.jspecify.annotations.NullMarked;
