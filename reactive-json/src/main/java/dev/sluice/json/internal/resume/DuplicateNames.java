package dev.sluice.json.internal.resume;

import dev.sluice.json.internal.error.Excerpt;
import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.remedy.Remedy;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;

/**
 * The names met so far in each open object, for refusing duplicates. A {@code HashSet} turns
 * colliding strings into a tree, so chosen names cannot make it slow.
 */
final class DuplicateNames {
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
  private final Nesting nesting;
  private final Faults faults;
  private final int maxBytes;
  private final Deque<Scope> scopes = new ArrayDeque<>();
  private long bytes;

  DuplicateNames(Window window, Nesting nesting, Faults faults, int maxBytes) {
    this.window = window;
    this.nesting = nesting;
    this.faults = faults;
    this.maxBytes = maxBytes;
  }

  /** Starts afresh for the innermost object, whose first name is the current token. */
  void beginObject() {
    dropClosed(nesting.depth);
    scopes.push(new Scope(nesting.depth));
  }

  /** Adds the current token, which is a name. */
  void addName() {
    dropClosed(nesting.depth + 1);
    String name = nesting.name();
    Scope scope = scopes.element();
    if (!scope.names.add(name)) {
      String found = "\"" + Excerpt.of(name) + "\" again";
      throw faults.malformed(window.tokenStart, new Mismatch("a new name", found, null));
    }
    long cost = OVERHEAD + 2L * name.length();
    scope.bytes += cost;
    bytes += cost;
    if (bytes > maxBytes) {
      String expected = "at most " + maxBytes + " bytes of names to check for duplicates";
      throw faults.exceeded(window.tokenStart, expected, "more", Remedy.RAISE_MAX_RECORD_LENGTH);
    }
  }

  /**
   * The scanning loop closes objects without telling. One has closed if it was at {@code depth} or
   * deeper, or if an array has taken its place.
   */
  private void dropClosed(int depth) {
    while (!scopes.isEmpty() && isClosed(scopes.element().depth, depth)) {
      bytes -= scopes.pop().bytes;
    }
  }

  private boolean isClosed(int level, int depth) {
    return level >= depth || (level < nesting.depth && !nesting.isObjectAt(level));
  }
}
