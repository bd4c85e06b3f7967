package dev.sluice.perf.bench;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Prints a row for each input, and leaves out the columns that have nothing in them. */
final class Table {
  record Column(String heading, Function<Input, Optional<String>> cell) {
    private void print(String text) {
      System.out.print(
          " ".repeat(Math.max(Math.max(heading.length(), 13) - text.length(), 0) + 2) + text);
    }
  }

  private Table() {}

  static void print(String title, List<Input> inputs, List<Column> columns) {
    List<Column> filled =
        columns.stream()
            .filter(column -> inputs.stream().map(column.cell).anyMatch(Optional::isPresent))
            .toList();
    if (filled.isEmpty()) {
      return;
    }
    System.out.printf("%n%-38s", title);
    filled.forEach(column -> column.print(column.heading));
    for (Input input : inputs) {
      System.out.printf("%n%-38s", input.label());
      filled.forEach(column -> column.print(column.cell.apply(input).orElse("-")));
    }
    System.out.println();
  }
}
