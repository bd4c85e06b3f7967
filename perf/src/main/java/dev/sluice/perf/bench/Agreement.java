package dev.sluice.perf.bench;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Enters contenders in a race, once their values have been compared outside the timing. */
record Agreement(Race race, Scorecard card) {
  /**
   * Enters {@code ours}, and each peer for the inputs that it can read. Other values than Jackson's
   * fail the run. Other values than another library's may be its fault, and are only reported.
   */
  void enter(List<Input> inputs, Contender ours, List<Contender> peers) {
    race.enter(ours, inputs);
    List<Contender> wanted = peers.stream().filter(race::admits).toList();
    if (wanted.isEmpty()) {
      return;
    }
    Map<Contender, List<Input>> readable = new EnumMap<>(Contender.class);
    for (Input input : inputs) {
      Sample sample = new Sample(input);
      Values.Checksum expected = ours.checksum(sample);
      for (Contender peer : wanted) {
        if (check(peer, sample, expected)) {
          readable.computeIfAbsent(peer, first -> new ArrayList<>()).add(input);
        }
      }
    }
    readable.forEach(race::enter);
  }

  /** Returns whether the peer can read the sample at all. */
  private boolean check(Contender peer, Sample sample, Values.Checksum expected) {
    String problem;
    boolean read = false;
    try {
      if (peer.agreesWith(expected, sample)) {
        return true;
      }
      read = true;
      problem = peer.label + " reads other values from " + sample.input.label();
    } catch (RuntimeException e) {
      problem = peer.label + " cannot read " + sample.input.label() + ": " + e.getMessage();
    }
    if (peer.usesJackson()) {
      card.disagreement(problem);
    } else {
      System.out.println(problem);
    }
    return read;
  }
}
