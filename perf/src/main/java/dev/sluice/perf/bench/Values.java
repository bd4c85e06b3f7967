package dev.sluice.perf.bench;

/** Where a contender puts every value that it reads, so that none of its work can be left out. */
interface Values {
  void text(String text);

  void integer(long value);

  void real(double value);

  /** Takes a number beyond a long or a double, or a literal. */
  void other(Object value);

  /** Folds the values into one number. Order is left out, as parsers that build maps lose it. */
  final class Checksum implements Values {
    long sum;

    @Override
    public void text(String text) {
      add(1, text.hashCode());
    }

    @Override
    public void integer(long value) {
      add(2, value);
    }

    @Override
    public void real(double value) {
      add(3, Double.doubleToRawLongBits(value));
    }

    @Override
    public void other(Object value) {
      add(4, value.toString().hashCode());
    }

    private void add(int kind, long bits) {
      long mixed = (bits + kind * 0x632BE59BD9B4E019L) * 0x9E3779B97F4A7C15L;
      sum += mixed ^ (mixed >>> 29);
    }
  }
}
