package dev.sluice.json.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.walk.Automaton;
import dev.sluice.json.internal.walk.NamedQuery;
import dev.sluice.json.internal.walk.Walk;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gives the text of the first string that a path matches, as it arrives. */
public final class StringExtractor {
  private final JsonTokenizer input;
  private final NamedQuery path;
  private final Walk walk;
  private @Nullable Cursor string;
  private @Nullable Position start;
  private Pointer pointer = Pointer.ROOT;
  private boolean finished;

  public StringExtractor(JsonTokenizer input, NamedQuery path) {
    this.input = input;
    this.path = path;
    this.walk = new Walk(input, new Automaton(List.of(path.query())));
  }

  /** Returns more of the text, or null if the input fed so far has no more. No piece is empty. */
  public @Nullable String poll() {
    while (!finished && (string != null || find())) {
      Cursor cursor = requireNonNull(string);
      int kind = cursor.nextUnconverted();
      if (kind == Kind.NEED_INPUT) {
        return null;
      }
      finished = kind != Kind.PART;
      String text = requireNonNull(cursor.text());
      if (!text.isEmpty()) {
        return text;
      }
    }
    return null;
  }

  /** Whether the string has ended, so that the rest of the input is of no use. */
  public boolean isFinished() {
    return finished;
  }

  /** An error that is located where the string starts. */
  RuntimeException error(String expected, String found) {
    return CursorAccess.of(input)
        .toException(
            new Fault(
                Fault.Type.SHAPE,
                requireNonNull(start),
                pointer,
                new Mismatch(expected, found, null)));
  }

  private boolean find() {
    Walk.Stop stop = walk.nextMatch(kind -> kind == Kind.STRING);
    if (stop == Walk.Stop.END) {
      throw input.error("no string matches " + path.text());
    } else if (stop == Walk.Stop.NEED_INPUT) {
      return false;
    }
    string = walk.read();
    string.peek();
    start = string.position();
    pointer = string.pointerAhead();
    return true;
  }
}
