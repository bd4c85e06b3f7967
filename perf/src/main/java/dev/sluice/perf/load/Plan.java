package dev.sluice.perf.load;

import java.time.Duration;
import java.util.List;

/**
 * What a scenario asks of every server alike.
 *
 * @param limit the process's descriptor limit
 * @param files how many files a request for {@code /work} holds open
 * @param hold for how long it holds them
 * @param deadline the time allowed for a request's head, and the grace for its body
 */
record Plan(int limit, int files, Duration hold, Duration deadline) {
  static final int HEADROOM = 32;
  static final int MIN_BODY_RATE = 256;
  static final Duration USUAL_DEADLINE = Duration.ofSeconds(60);

  Plan(int limit, int files, Duration hold) {
    this(limit, files, hold, USUAL_DEADLINE);
  }

  static Plan parse(List<String> words) {
    return new Plan(
        Integer.parseInt(words.get(0)),
        Integer.parseInt(words.get(1)),
        Duration.parse(words.get(2)),
        Duration.parse(words.get(3)));
  }

  List<String> words() {
    return List.of(
        String.valueOf(limit), String.valueOf(files), hold.toString(), deadline.toString());
  }

  /** The connection limit that a careful operator would work out for a peer. */
  int connectionsThatFit(long openAtStart) {
    return (int) (limit - openAtStart - HEADROOM) / (1 + files);
  }
}
