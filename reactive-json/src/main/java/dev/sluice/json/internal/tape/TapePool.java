package dev.sluice.json.internal.tape;

import dev.sluice.json.internal.input.LineMarks;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * Spare tapes, so that a tokenizer holds none while it waits for input. A thread keeps to one slot,
 * and so tends to get back the tape that is in its core's cache. There are only so many slots,
 * however many threads come and go.
 */
public final class TapePool {
  private static final int SLOTS =
      4 * Integer.highestOneBit(Runtime.getRuntime().availableProcessors());

  /** Slots lie this far apart, so that no two share a cache line. */
  private static final int SPACING = 16;

  private static final AtomicReferenceArray<@Nullable Tape> SPARES =
      new AtomicReferenceArray<>(SLOTS * SPACING);

  private TapePool() {}

  /** Returns an empty tape, which is the caller's alone. */
  public static Tape take() {
    Tape spare = SPARES.getAndSet(slot(), null);
    return spare != null ? spare : new Tape(new long[0], new TextArena(), new LineMarks());
  }

  /** Takes back a tape that the caller will not touch again. */
  public static void give(Tape tape) {
    tape.clear();
    SPARES.setRelease(slot(), tape);
  }

  private static int slot() {
    return ((int) Thread.currentThread().getId() & (SLOTS - 1)) * SPACING;
  }
}
