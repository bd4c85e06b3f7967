package dev.sluice.json;

import org.jspecify.annotations.Nullable;

/**
 * The parts of a tokenizer that ordinary tokens need. Most records are read with nothing more, so
 * the rest of the {@link Machine} is made only when it is wanted.
 */
final class FastPath {
  final JsonOptions options;
  final Framing framing;
  final Window window;
  final Lines lines;
  final Nesting nesting;
  final NumberScanner number;
  final NumberValue numberValue;
  final Grammar grammar;

  /** The rest, once it has been wanted. */
  @Nullable Stepper rest;

  FastPath(Window window, JsonOptions options, Framing framing) {
    this.options = options;
    this.framing = framing;
    this.window = window;
    lines = new Lines(window, options.sourceName(), framing);
    nesting = new Nesting(window, options.maxDepth());
    number = new NumberScanner(options.numbers());
    grammar = new Grammar(window, lines, nesting, number, options, framing);
    numberValue = new NumberValue(window, number, options.numbers());
  }

  Stepper complete() {
    if (rest == null) {
      rest = new Stepper(this);
    }
    return rest;
  }
}
