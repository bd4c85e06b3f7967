package dev.sluice.perf.bench.model;

import java.util.List;

/** What a language model might be asked for: a list of findings, each with some text. */
public record Reply(String title, List<Finding> findings) {
  /** One item of the reply. */
  public record Finding(
      int id, String name, String summary, List<String> tags, double score, boolean urgent) {}
}
