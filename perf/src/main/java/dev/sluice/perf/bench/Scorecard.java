package dev.sluice.perf.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Ratios beside their targets. */
final class Scorecard {
  private static final String ROW = "%-68s %14s %6s %6s  %s%n";

  private final List<String> rows = new ArrayList<>();
  private boolean missed;

  /** Adds a ratio that must reach {@code must} and should reach {@code goal}. */
  void atLeast(String work, Estimate ratio, double must, double goal) {
    String verdict = ratio.value() >= goal ? "goal" : "must";
    add(work, ratio.asRatio(), must + "x", goal + "x", ratio.value() >= must ? verdict : "MISSED");
  }

  /** Adds a figure that may not pass {@code most}. */
  void atMost(String work, double figure, double most) {
    String shown = String.format(Locale.ROOT, "%.2f", figure);
    add(work, shown, "<" + most, "", figure <= most ? "must" : "MISSED");
  }

  /** Adds a result that shows two contenders to have read different values. */
  void disagreement(String what) {
    add(what, "", "", "", "MISSED");
  }

  /** Prints the card, and returns the exit status. */
  int print() {
    System.out.printf("%n" + ROW, "Work", "Result", "Must", "Goal", "Met");
    rows.forEach(System.out::print);
    return missed ? 1 : 0;
  }

  private void add(String work, String result, String must, String goal, String verdict) {
    missed |= verdict.equals("MISSED");
    rows.add(String.format(Locale.ROOT, ROW, work, result, must, goal, verdict));
  }
}
