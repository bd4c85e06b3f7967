package dev.sluice.perf.bench.model;

/** A few members of a Summer of Code project. */
public record Project(String name, Party sponsor, Party author) {
  /** An organisation or a person. */
  public record Party(String name) {}
}
