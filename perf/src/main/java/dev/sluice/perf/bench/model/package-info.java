/**
 * The types that the binding benchmark binds to, written as an application would write them. Each
 * kind of record has a Java record that names a few of its members, and a bean that takes most.
 */
@NullMarked
package dev.sluice.perf.bench.model;

import org.jspecify.annotations.NullMarked;
