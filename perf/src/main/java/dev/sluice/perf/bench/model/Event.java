package dev.sluice.perf.bench.model;

import java.util.List;

/** A few members of a GitHub event. */
public record Event(String id, String type, Actor actor, Repo repo, Payload payload) {
  /** Who caused it. */
  public record Actor(long id, String login) {}

  /** Where it happened. */
  public record Repo(String name) {}

  /** What happened. */
  public record Payload(String action, List<Commit> commits) {}

  /** A commit that was pushed. */
  public record Commit(String sha) {}
}
