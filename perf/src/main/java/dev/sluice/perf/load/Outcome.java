package dev.sluice.perf.load;

/** How a request ended, as its client saw it. */
enum Outcome {
  SERVED("200"),
  ERROR("other reply"),
  DROPPED("dropped"),
  UNANSWERED("no answer");

  private final String label;

  Outcome(String label) {
    this.label = label;
  }

  String label() {
    return label;
  }
}
