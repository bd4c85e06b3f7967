package dev.sluice.perf.bench.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The whole of a small request. */
public record GateReport(
    long id,
    String time,
    String gate,
    double level,
    double flow,
    boolean open,
    List<String> alarms,
    Operator operator,
    @Nullable String comment,
    int n) {
  /** Who sent it. */
  public record Operator(String name, int badge) {}
}
