package dev.sluice.json.internal.read;

import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.resume.ResumableScanner;
import dev.sluice.json.internal.resume.StringUse;
import dev.sluice.json.internal.scan.Layout;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.scan.Scanner;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.tape.TapePool;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Fills one tokenizer's tape: by the scanning loop where that can, or else by one token from the
 * {@link ResumableScanner}.
 *
 * <p>The window, the lines and the nesting stay where the tape's run began, and are moved up to the
 * reader only when they are asked about or the run is over.
 */
final class TapeSource {
  /** A record that waits for input more often than this gives up its entries, to bound copying. */
  private static final int MAX_PAUSES = 12;

  final Window window;
  final LineCounter lines;
  final Nesting nesting;
  final ResumableScanner resumable;
  final Settings settings;
  private final Scanner scanner;

  Tape tape = Tape.EMPTY;

  /** The event that the input came in, if the input is a record. */
  @Nullable Event event;

  /** While this is set, each run is added to the last, for a record to keep. */
  boolean accumulates;

  /** How often the record that is accumulating has had to wait for input. */
  private int pauses;

  /** The nesting has taken in the entries before this. */
  private int followed;

  /** The lines and the window have passed the entries before this. */
  private int settled;

  TapeSource(Window window, Settings settings, Layout layout) {
    this.window = window;
    this.settings = settings;
    lines = new LineCounter(window, settings.sourceName());
    nesting = new Nesting(window);
    scanner = new Scanner(window, nesting, settings, layout);
    resumable = new ResumableScanner(window, lines, nesting, settings, layout);
  }

  /** A source that has all of one value, and its tape if that was kept. */
  static TapeSource of(WholeValue value, Settings settings) {
    Window window = new Window(value.bytes(), value.from(), value.to(), value.position().offset());
    TapeSource source = new TapeSource(window, settings, Layout.SINGLE);
    source.lines.startAt(value.position());
    source.nesting.startAt(value.pointer());
    if (!value.charset().equals(StandardCharsets.UTF_8)) {
      source.lines.countOffsetsIn(value.charset(), 0);
    }
    source.event = value.event();
    source.tape = value.tape() == null ? Tape.EMPTY : value.tape();
    return source;
  }

  /** Adds UTF-8 to the window. */
  void append(ByteBuffer chunk) {
    if (!window.hasRoomFor(chunk.remaining())) {
      compact(chunk.remaining());
    }
    window.append(chunk);
  }

  /** Adds a run from the token that a seek has found, and returns whether the loop took any. */
  boolean scan(int floor, boolean converts) {
    borrowTape();
    if (resumable.isPartlyGone() || !scanner.scan(tape, floor, converts)) {
      return false;
    }
    resumable.abandon(); // It may have begun the first token, when that was cut.
    return true;
  }

  /** Adds the one token that the loop would not take. False means: more input. */
  boolean resume(StringUse use) {
    borrowTape();
    if (!resumable.token(tape, use)) {
      return false;
    }
    followed = tape.size;
    return true;
  }

  /**
   * Validates the rest of the containers that are open above {@code depth}. False means: more
   * input.
   */
  boolean readOutTo(int depth, StringUse use) {
    while (nesting.depth > depth) {
      if (resumable.seek() != ResumableScanner.FOUND
          || !(scan(depth, accumulates) || resume(use))) {
        return false;
      }
      settle();
    }
    return true;
  }

  /** Moves the nesting up to the entry at {@code index}. */
  void follow(int index) {
    nesting.follow(tape, followed, index);
    followed = Math.max(followed, index);
  }

  /** Moves the nesting past the separator, too, if one stands before the entry at {@code index}. */
  void followToStartOf(int index) {
    follow(index);
    if (!Kind.closes(tape.kindAt(index))) {
      nesting.passSeparator();
    }
  }

  /** The position of {@code index}, where one of the tape's tokens starts or ends. */
  Position locate(int index) {
    countTo(index);
    return lines.locate(index, index);
  }

  /** Ends the run: all of it has been read. */
  void settle() {
    if (settled < tape.size) {
      follow(tape.size);
      endRunAt(tape.endAt(tape.size - Tape.STEP));
    }
  }

  /** Ends the run before the entry at {@code index}, which will be scanned again. */
  void rewind(int index) {
    followToStartOf(index);
    endRunAt(tape.startAt(index));
  }

  private void endRunAt(int position) {
    countTo(position);
    if (!resumable.isInString()) { // The place stays at a part until the next is begun.
      window.moveTo(position);
    }
    accumulates &= tape.size <= RecordReader.MAX_KEPT && tape.text.size() <= Scanner.MAX_TEXT / 2;
    if (!accumulates) {
      dropEntries();
    }
    settled = followed;
  }

  /** Empties the tape, all of whose entries have been followed. */
  void dropEntries() {
    if (!tape.isBorrowed()) {
      tape = Tape.EMPTY; // It is a record's, and stays as it is.
    } else {
      tape.clear();
    }
    accumulates = false;
    pauses = 0;
    followed = 0;
    settled = 0;
  }

  /**
   * Gives back the tape, and the memory that a large token or chunk took. The entries of an
   * unfinished record wait in a copy, since a tape from the pool may be far larger than they are.
   */
  void rest() {
    if (!accumulates || (tape.isBorrowed() && ++pauses > MAX_PAUSES)) {
      returnTape();
    } else if (tape.isBorrowed()) {
      Tape borrowed = tape;
      tape = borrowed.copy();
      scanner.rest(tape);
      TapePool.give(borrowed);
    }
    if (window.isOversized(nesting.depth)) {
      compact(0);
    }
  }

  void returnTape() {
    if (tape.isBorrowed()) {
      TapePool.give(tape);
    }
    tape = Tape.EMPTY;
    scanner.rest(tape);
    dropEntries();
  }

  /** Forgets the value being read. */
  void returnToTopLevel() {
    resumable.abandon();
    nesting.startAt(Pointer.ROOT);
    dropEntries();
  }

  long heldBytes() {
    return window.bytes.length + nesting.heldBytes() + tape.heldBytes();
  }

  private void borrowTape() {
    if (!tape.isBorrowed()) {
      Tape waiting = tape;
      tape = TapePool.take();
      if (accumulates) {
        tape.fillFrom(waiting);
      }
    }
    tape.marks.reset(window);
  }

  private void countTo(int index) {
    if (!tape.isBorrowed()) {
      lines.advanceTo(index);
    } else {
      lines.count(tape.marks, index);
    }
  }

  /** Saving names takes a step for each open container, so as many spare bytes pay for it. */
  private void compact(int count) {
    nesting.saveNames();
    lines.beforeCompaction();
    int dropped = window.firstNeeded();
    window.compact((long) count + nesting.depth);
    tape.shift(dropped);
  }
}
