package dev.sluice.http.ingest.internal.record;

import dev.sluice.http.ingest.internal.record.FramingGuess.Verdict;
import dev.sluice.http.ingest.internal.record.ValueReader.Scalars;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.select.JsonPath;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Cuts an input into good and bad records, a bounded step at a time. Its methods throw a {@link
 * JsonException} or a {@link Refusal} where reading cannot go on.
 */
public final class RecordCutter {
  /** The most bytes to read in one call. */
  public static final int STEP = 32 << 10;

  private static final JsonPath ELEMENTS = JsonPath.compile("$[*]");

  private final RecordLayout layout;
  private final RecordReceiver receiver;
  private final InputHead head = new InputHead();
  private @Nullable FramingGuess guess;
  private @Nullable RecordReader reader;

  /** What is left to do once the backlog is read, or null while the input goes on. */
  private @Nullable Consumer<RecordReader> ending;

  private boolean hasEnded;

  public RecordCutter(RecordLayout layout, RecordReceiver receiver) {
    this.layout = layout;
    this.receiver = receiver;
    if (layout.framing() == null) {
      guess = new FramingGuess(layout.json(), head);
    } else {
      reader = readerOf(layout.framing(), RecordReader.VALUES, Scalars.ANYWHERE);
    }
  }

  /** One for an input whose protocol has a reader of its own. */
  public RecordCutter(RecordLayout layout, RecordReceiver receiver, RecordReader reader) {
    this.layout = layout;
    this.receiver = receiver;
    this.reader = reader;
  }

  /** Reads up to a {@link #STEP} of bytes. There must be no backlog. */
  public void feed(ByteBuffer bytes) {
    if (reader != null) {
      reader.feed(bytes);
    } else if (guess != null) {
      Verdict verdict = guess.feed(bytes);
      if (verdict != null) {
        begin(verdict);
      }
    }
  }

  /** Declares the end. There must be no backlog before this, and there is one after it. */
  public void endOfInput() {
    end(RecordReader::endOfInput);
  }

  /** Is as {@link #endOfInput}, for an input that was cut off. A line that it cut is rejected. */
  public void breakOff() {
    end(RecordReader::breakOff);
  }

  private void end(Consumer<RecordReader> how) {
    ending = how;
    if (guess != null) {
      begin(guess.endOfInput());
    }
  }

  /** Whether there is work for {@link #resume} that must be done before any more is fed. */
  public boolean hasBacklog() {
    return reader != null && (ending != null || !head.isEmpty() || reader.hasBacklog());
  }

  /** Reads one step of the backlog. */
  public void resume() {
    RecordReader last = reader;
    if (last != null && last.hasBacklog()) {
      last.resume();
    } else if (last != null && ending != null && head.isEmpty()) {
      hasEnded = true;
      ending.accept(last);
    } else {
      feed(head.take());
    }
    if (hasEnded && last != null && !last.hasBacklog()) {
      reader = null;
    }
  }

  public boolean isFinished() {
    return ending != null && reader == null;
  }

  public long heldBytes() {
    return head.heldBytes()
        + (guess == null ? 0 : guess.heldBytes())
        + (reader == null ? 0 : reader.heldBytes());
  }

  private void begin(Verdict verdict) {
    guess = null;
    reader =
        switch (verdict) {
          case LINES -> new LineReader(layout, receiver);
          case SEQUENCE -> readerOf(Framing.SEQUENCE, RecordReader.VALUES, Scalars.ALONE_ON_A_LINE);
          case SEPARATED -> readerOf(Framing.SEQUENCE, RecordReader.VALUES, Scalars.ANYWHERE);
          case BATCH -> readerOf(Framing.SINGLE, ELEMENTS, Scalars.ANYWHERE);
        };
  }

  private RecordReader readerOf(Framing framing, JsonPath records, Scalars scalars) {
    if (framing == Framing.LINES) {
      return new LineReader(layout, receiver);
    }
    JsonOptions options = layout.json().framing(framing);
    return layout.select() == null
        ? new ValueReader(options, records, scalars, receiver)
        : new SelectingReader(options, layout.select(), receiver);
  }
}
