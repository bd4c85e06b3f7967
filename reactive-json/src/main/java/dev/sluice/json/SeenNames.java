package dev.sluice.json;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * The names met so far in each open object, for refusing duplicates. A {@code HashSet} turns
 * colliding strings into a tree, so chosen names cannot make it slow.
 */
final class SeenNames {
  /** About what a set spends on a name, besides its characters. */
  private static final int OVERHEAD = 96;

  private static final class Scope {
    final int depth;
    final Set<String> names = new HashSet<>();
    long bytes;

    Scope(int depth) {
      this.depth = depth;
    }
  }

  private final Window window;
  private final Faults faults;
  private final int maxBytes;
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private long bytes;

  SeenNames(Window window, Faults faults, int maxBytes) {
    this.window = window;
    this.faults = faults;
    this.maxBytes = maxBytes;
  }

  /** Starts afresh for a new object at {@code depth}. */
  void beginObject(int depth) {
    dropFrom(depth);
    scopes.push(new Scope(depth));
  }

  /** Adds the current token, a name in the object at {@code depth}. */
  void add(int depth, String name) {
    dropFrom(depth + 1);
    Scope scope = scopes.element();
    if (!scope.names.add(name)) {
      String found = "\"" + Excerpt.of(name) + "\" again";
      throw faults.malformed(window.tokenStart, new Mismatch("a new name", found));
    }
    long cost = OVERHEAD + 2L * name.length();
    scope.bytes += cost;
    bytes += cost;
    if (bytes > maxBytes) {
      String expected = "at most " + maxBytes + " bytes of names to check for duplicates";
      throw faults.exceeded(
          window.tokenStart, new Mismatch(expected, "more", "the limit is max-record-length"));
    }
  }

  private void dropFrom(int depth) {
    while (!scopes.isEmpty() && scopes.element().depth >= depth) {
      bytes -= scopes.pop().bytes;
    }
  }
}
