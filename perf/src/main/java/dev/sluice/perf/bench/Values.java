package dev.sluice.perf.bench;

/** Where a contender puts every value that it reads, so that none of its work can be left out. */
interface Values {
  void text(String text);

  void integer(long value);

  void real(double value);

  /** Takes a literal, a big integer, a token or a bound object. */
  void other(Object value);

  /** Folds the values, in order, into one number. */
  final class Checksum implements Values {
    long exact;

    /** The same with integers rounded to doubles, for a peer that reads every number as one. */
    long rounded;

    @Override
    public void text(String text) {
      add(text.hashCode(), text.hashCode());
    }

    @Override
    public void integer(long value) {
      add(value, Double.doubleToRawLongBits((double) value));
    }

    @Override
    public void real(double value) {
      add(Double.doubleToRawLongBits(value), Double.doubleToRawLongBits(value));
    }

    @Override
    public void other(Object value) {
      text(value.toString());
    }

    private void add(long exactBits, long roundedBits) {
      exact = mix(exact, exactBits);
      rounded = mix(rounded, roundedBits);
    }

    private static long mix(long sum, long bits) {
      return Long.rotateLeft((sum + bits + 1) * 0x9E3779B97F4A7C15L, 29);
    }
  }
}
