package dev.sluice.json.internal.query;

/**
 * Keeps the work of filters linear in the input, whatever the path. A unit is about the time that
 * it takes to pass over a byte.
 */
public final class WorkBudget {
  /** The cost of looking at one value, or of one operator. */
  static final int STEP = 8;

  private static final int PER_BYTE = 256;

  /** What small values may use beyond their share, until they have used it up. */
  private static final long RESERVE = 1 << 22;

  /** A value counts as this much longer, so that a long filter can test the shortest. */
  private static final int OVERHEAD = 64;

  /** The filters have done all the work that the input has paid for. */
  public static final class Exhausted extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The bound, as an error's message gives it. */
    public final String expected;

    Exhausted(String expected) {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
      this.expected = expected;
    }
  }

  private long left = RESERVE;

  /** For work that is linear by itself. */
  public static WorkBudget unlimited() {
    WorkBudget budget = new WorkBudget();
    budget.left = Long.MAX_VALUE;
    return budget;
  }

  /** Pays for the work on a value of so many bytes, and on all that is in it. */
  public void grant(int length) {
    left = Math.min(left, RESERVE) + (long) PER_BYTE * (length + OVERHEAD);
  }

  void spend(long units) {
    left -= units;
    if (left < 0) {
      throw new Exhausted("a filter that takes at most " + PER_BYTE + " steps for each byte");
    }
  }
}
