package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.input.InputDecoder;
import dev.sluice.json.internal.resume.ResumableScanner;
import dev.sluice.json.internal.resume.StringUse;
import dev.sluice.json.internal.scan.Scanner;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.internal.tape.Kind;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** Does for a {@link Cursor} whatever its tape cannot answer: takes input, and reads on from it. */
final class Steps {
  /** What the reader has asked for, which decides how the next run is scanned. */
  enum Step {
    TOKEN,
    STRUCTURE,
    PEEK,
    SKIP,
    RECORD
  }

  final TapeSource source;
  final RecordReader records;
  final ValueSkipper skipper;
  private final InputDecoder input;
  private final Errors errors;

  private @Nullable RuntimeException failure;

  Steps(TapeSource source, Errors errors, AtomicBoolean tapesWanted) {
    this.source = source;
    this.errors = errors;
    this.records = new RecordReader(source, errors, tapesWanted);
    this.skipper = new ValueSkipper(source);
    this.input = new InputDecoder(source.settings.charset(), source.lines, source::append);
  }

  void resumeAt(ResumePoint point) {
    if (point.charset().equals(StandardCharsets.UTF_8)) {
      source.window.startAt(point.position().offset());
    }
    input.startIn(point.charset(), point.position().offset());
    source.lines.startAt(point.position());
    source.nesting.reopen(point.pointer());
    if (point.afterValue()) {
      source.nesting.state = State.afterValue(source.nesting.state);
    }
    if (point.separated()) {
      source.resumable.framer.setSeparated();
    }
  }

  void feed(ByteBuffer chunk) {
    if (source.window.isClosed()) {
      throw new IllegalStateException("the input has already ended");
    }
    input.feed(requireNonNull(chunk, "chunk"));
  }

  void endOfInput() {
    if (!source.window.isClosed()) {
      input.end();
      source.window.close();
    }
  }

  /** Takes a step from the tape's end. Returns its kind, or {@link Cursor#ON_TAPE}. */
  int take(Step step) {
    if (failure != null) {
      throw failure;
    } else if (records.isBusy() && step != Step.RECORD) {
      throw new IllegalStateException("nextRecord() has not finished its value");
    } else if (skipper.isBusy() && step != Step.SKIP) {
      throw new IllegalStateException("skipValue() has not finished its value");
    }
    source.settle();
    int kind;
    try {
      switch (step) {
        case PEEK -> kind = records.peek();
        case SKIP -> kind = skipper.next();
        case RECORD -> kind = records.next();
        default -> {
          kind = source.resumable.seek();
          if (kind == ResumableScanner.FOUND) {
            if (step == Step.TOKEN && source.window.isShared()) {
              records.tapesWanted.setOpaque(true);
            }
            StringUse use = source.resumable.usualStringUse();
            boolean any = source.scan(Scanner.NO_FLOOR, step == Step.TOKEN) || source.resume(use);
            kind = any ? Cursor.ON_TAPE : Kind.NEED_INPUT;
          }
        }
      }
    } catch (Fault fault) {
      source.returnTape();
      failure = errors.toException(fault);
      throw failure;
    } catch (RuntimeException e) {
      failure = errors.endsReading(e) ? e : null;
      throw e;
    }
    if (kind == Kind.NEED_INPUT) {
      source.rest();
    } else if (kind == Kind.END) {
      source.returnTape();
    }
    return kind;
  }
}
