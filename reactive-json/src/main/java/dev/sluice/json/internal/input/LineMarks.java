package dev.sluice.json.internal.input;

import java.util.Arrays;

/**
 * What one run of the scanner met that moves lines and columns. The scanner is ahead of the reader,
 * so it only notes these, and a {@link LineCounter} counts those that the reader has passed.
 */
public final class LineMarks {
  /** A run ends at this many line breaks, which white space alone could take past any bound. */
  private static final int MAX_BREAKS = 1024;

  /** The offset in the whole input that the indexes here count from. */
  long base;

  /** The index after each line break, in order. */
  int[] breaks = new int[16];

  int breakCount;
  int breaksPassed;

  /** For each token beyond ASCII, its index and then how many continuation bytes it has. */
  int[] wide = new int[8];

  int wideCount;
  int widePassed;

  /** Whether there was white space inside any value. */
  public boolean sawBlank;

  /** Forgets the last run, and takes the indexes of the next to be those of {@code window}. */
  public void reset(Window window) {
    if (breakCount == breaks.length && breakCount < MAX_BREAKS) {
      breaks = new int[4 * breakCount];
    }
    base = window.offsetOf(0);
    breakCount = 0;
    breaksPassed = 0;
    wideCount = 0;
    widePassed = 0;
    sawBlank = false;
  }

  /** Notes a line that starts at {@code index}, or returns false if there is no room. */
  public boolean addBreak(int index) {
    if (breakCount == breaks.length) {
      return false;
    }
    breaks[breakCount++] = index;
    return true;
  }

  /** Takes back the last line break, if it comes after {@code index}. */
  public void dropBreakAfter(int index) {
    if (breakCount > 0 && breaks[breakCount - 1] > index) {
      breakCount--;
    }
  }

  /** Notes that so many bytes of the token at {@code index} take up no column. */
  public void addContinuations(int index, int count) {
    if (count == 0) {
      return;
    }
    if (wideCount == wide.length) {
      wide = Arrays.copyOf(wide, 2 * wideCount);
    }
    wide[wideCount++] = index;
    wide[wideCount++] = count;
  }
}
