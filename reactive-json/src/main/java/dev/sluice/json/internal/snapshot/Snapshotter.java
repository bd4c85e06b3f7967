package dev.sluice.json.internal.snapshot;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.walk.Automaton;
import dev.sluice.json.internal.walk.NamedQuery;
import dev.sluice.json.internal.walk.Walk;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes a snapshot of each value that a path matches, whenever the input has changed it. */
public final class Snapshotter {
  private final JsonOptions options;
  private final String path;
  private final Walk walk;

  private @Nullable GrowingValue growing;
  private int lastLength;
  private @Nullable JsonException failure;

  /** The input must stream its strings. */
  public Snapshotter(JsonTokenizer input, JsonOptions options, NamedQuery path) {
    this.options = options;
    this.path = path.text();
    this.walk = new Walk(input, new Automaton(List.of(path.query())));
  }

  /** Returns a value that has ended, or else one that has changed, or else null. */
  public @Nullable Snapshot poll() {
    if (failure == null) {
      try {
        Snapshot whole = readToEndOfValue();
        if (whole != null) {
          return whole;
        }
      } catch (JsonException e) {
        failure = e;
      }
    }
    if (growing != null
        && growing.length() > lastLength
        && growing.length() <= options.maxRecordLength()) {
      lastLength = growing.length();
      return snapshot(growing, /* isFinal= */ false);
    } else if (failure != null) {
      throw failure;
    }
    return null;
  }

  private @Nullable Snapshot readToEndOfValue() {
    GrowingValue value = growing;
    if (value == null) {
      if (walk.nextMatch(kind -> true) != Walk.Stop.VALUE) {
        return null;
      }
      JsonRecord held = walk.held();
      if (held != null) {
        walk.skip();
        return new Snapshot(() -> held.compact().withPath(path), /* isFinal= */ true);
      }
      value = new GrowingValue(walk.read());
      growing = value;
      lastLength = 0;
    }
    if (!value.read()) {
      return null;
    }
    growing = null;
    return snapshot(value, /* isFinal= */ true);
  }

  private Snapshot snapshot(GrowingValue value, boolean isFinal) {
    Supplier<WholeValue> now = value.snapshot();
    JsonOptions reading = options;
    String matched = path;
    return new Snapshot(
        () -> RecordAccess.recordOf(JsonRecord.class, now.get(), reading, matched), isFinal);
  }
}
