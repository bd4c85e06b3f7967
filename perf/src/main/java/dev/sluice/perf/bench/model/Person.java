package dev.sluice.perf.bench.model;

import java.util.List;

/** A few members of an entry in a directory of people. */
public record Person(int id, String name, String email, List<Friend> friends) {
  /** Someone they know. */
  public record Friend(int id) {}
}
