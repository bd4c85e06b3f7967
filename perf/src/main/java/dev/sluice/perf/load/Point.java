package dev.sluice.perf.load;

/** A point of a plotted line. */
record Point(double x, double y) {}
