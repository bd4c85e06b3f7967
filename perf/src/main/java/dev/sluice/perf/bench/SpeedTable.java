package dev.sluice.perf.bench;

import java.util.List;
import java.util.Optional;

/** The speeds of some contenders on some inputs. */
record SpeedTable(Race race, List<Contender> contenders, List<Input> inputs) {
  void print() {
    Table.print(
        "MB/s on JDK " + Runtime.version().feature(),
        inputs,
        contenders.stream().map(this::column).toList());
  }

  /** Megabytes a second, if the contender read the input. */
  Optional<Estimate> speed(Contender contender, Input input) {
    return race.ran(contender, input)
        ? Optional.of(race.speed(contender, input))
        : Optional.empty();
  }

  private Table.Column column(Contender contender) {
    return new Table.Column(
        contender.label, input -> speed(contender, input).map(Estimate::asSpeed));
  }
}
