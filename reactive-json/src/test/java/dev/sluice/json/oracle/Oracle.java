package dev.sluice.json.oracle;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/**
 * Insists that this build reads as the release does, step for step.
 *
 * <p>Only a digest of each of the release's steps is kept. This build runs once, because a fault
 * that depends on what the thread read before might not come again; it is the release that is run
 * again, to tell what it had at the step that differs.
 */
public final class Oracle {
  private static final int CONTEXT = 16;

  private Oracle() {}

  /**
   * Several trials take turns on this thread.
   *
   * @param origin tells the reader of a failure where the inputs came from
   */
  public static void assertAgrees(String origin, Trial... all) {
    List<Trial> trials = List.of(all);
    LongStream.Builder digests = LongStream.builder();
    try {
      Release.driver().accept(trials, step -> digests.add(digest(step)));
    } catch (RuntimeException | AssertionError e) {
      throw new AssertionError("The release failed on " + Report.inputs(origin, trials), e);
    }
    Comparison comparison = new Comparison(digests.build().toArray());
    Throwable crash = null;
    try {
      new Driver().accept(trials, comparison);
    } catch (RuntimeException | AssertionError e) {
      crash = comparison.differing == null ? e : null;
    }
    int agreed = comparison.agreed;
    if (crash != null || comparison.differing != null || agreed < comparison.expected.length) {
      Report report = new Report(Math.max(0, agreed - CONTEXT), agreed);
      Release.driver().accept(trials, report);
      throw new AssertionError(
          Report.inputs(origin, trials) + report.difference(comparison.differing, crash), crash);
    }
  }

  /** Not {@code hashCode}: texts with equal ones are just what a cache of names might confuse. */
  private static long digest(Object[] step) {
    long digest = step[0].hashCode();
    digest = mix(digest, step[1].hashCode());
    for (int i = 2; i < step.length; i++) {
      if (step[i] instanceof String text) {
        for (int at = 0; at < text.length(); at++) {
          digest = mix(digest, text.charAt(at));
        }
        digest = mix(digest, -1);
      } else {
        digest = mix(digest, step[i] instanceof Long number ? number : step[i].hashCode());
      }
    }
    return digest;
  }

  private static long mix(long digest, long value) {
    return Long.rotateLeft((digest ^ value) * 0x9E3779B97F4A7C15L, 29);
  }

  /** Stops the driver at the first step that differs. */
  private static final class Comparison implements Consumer<Object[]> {
    final long[] expected;
    int agreed;
    Object[] differing;

    Comparison(long[] expected) {
      this.expected = expected;
    }

    @Override
    public void accept(Object[] step) {
      if (differing == null && agreed < expected.length && expected[agreed] == digest(step)) {
        agreed++;
        return;
      }
      differing = differing == null ? step : differing;
      throw new AssertionError("a step differs");
    }
  }
}
