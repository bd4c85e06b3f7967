package dev.sluice.json.fuzz;

import java.util.Random;
import java.util.stream.Stream;

/** Something that must hold for any bytes at all. */
interface Target {
  /** Throws if it does not hold for {@code input}. */
  void check(byte[] input);

  /** Makes an input that is likely to get far. */
  byte[] sample(Random random);

  /** The same samples on every run. */
  default Stream<byte[]> samples(int count) {
    Random random = new Random(8259);
    return Stream.generate(() -> sample(random)).limit(count);
  }
}
