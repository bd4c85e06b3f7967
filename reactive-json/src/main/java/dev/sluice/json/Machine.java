package dev.sluice.json;

import java.nio.ByteBuffer;

/** All the parts of one tokenizer: those of its {@link FastPath}, and those behind it. */
final class Machine {
  final Window window;
  final Lines lines;
  final Nesting nesting;
  final NumberScanner number;
  final NumberValue numberValue;
  final Grammar grammar;
  final Faults faults;
  final Framer framer;
  final Filler filler;
  final StringScanner strings;
  final SlowPath slowPath;
  private final Skimmer skimmer;

  Machine(FastPath fastPath) {
    JsonOptions options = fastPath.options;
    window = fastPath.window;
    lines = fastPath.lines;
    nesting = fastPath.nesting;
    number = fastPath.number;
    grammar = fastPath.grammar;
    numberValue = fastPath.numberValue;
    faults = new Faults(window, lines, grammar, options);
    framer = new Framer(window, lines, grammar, faults, fastPath.framing);
    filler = new Filler(window, lines, framer, faults, options);
    strings = new StringScanner(window, lines, grammar, framer, faults, options);
    skimmer = new Skimmer(window, lines, nesting, grammar);
    slowPath = new SlowPath(this, options);
  }

  /** Adds UTF-8 to the window. */
  void append(ByteBuffer chunk) {
    if (!window.hasRoomFor(chunk.remaining())) {
      compact(chunk.remaining());
    }
    window.append(chunk);
  }

  /** Gives back the memory that a large token or chunk took. */
  void shrink() {
    if (window.isOversized(nesting.depth)) {
      compact(0);
    }
  }

  /** Forgets the value being read. */
  void returnToTopLevel() {
    slowPath.abandon();
    nesting.startAt(Pointer.ROOT);
    grammar.state = State.ROOT;
  }

  /** Reads tokens until only {@code depth} containers are open, or returns false for more input. */
  boolean readOutTo(int depth, StringScanner.Use use) {
    // The first token may have been cut, and only the slow path can resume it.
    if (nesting.depth > depth && slowPath.next(use) == JsonKind.NEED_INPUT) {
      return false;
    }
    return skimOutTo(depth, use);
  }

  /** Does the same from just after a whole token. */
  boolean skimOutTo(int depth, StringScanner.Use use) {
    while (nesting.depth > depth) {
      skimmer.skim(depth);
      if (nesting.depth > depth
          && grammar.next() == null
          && slowPath.next(use) == JsonKind.NEED_INPUT) {
        return false;
      }
    }
    return true;
  }

  /** Saving names takes a step for each open container, so as many spare bytes pay for it. */
  private void compact(int count) {
    nesting.saveNames(grammar.expecting());
    lines.beforeCompaction();
    window.compact((long) count + nesting.depth);
  }
}
