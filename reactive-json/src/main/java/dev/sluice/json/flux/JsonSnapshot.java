package dev.sluice.json.flux;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.snapshot.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * What has arrived of a value, as valid JSON. Open containers are closed, an open string has its
 * whole characters, and an unfinished name, number or literal is left out with its member. A later
 * snapshot of the same value takes none of that back. A snapshot is immutable.
 *
 * @see JsonFlux#snapshots()
 */
public final class JsonSnapshot {
  private final Snapshot snapshot;

  /** Made at the first use. Threads may race to do so, since it is immutable and either will do. */
  private @Nullable JsonRecord value;

  JsonSnapshot(Snapshot snapshot) {
    this.snapshot = snapshot;
  }

  /**
   * Returns the value so far, compact, and with the location and pointer of its start. It is copied
   * at the first call.
   */
  public JsonRecord value() {
    JsonRecord made = value;
    if (made == null) {
      made = snapshot.value().get();
      value = made;
    }
    return made;
  }

  /** Returns whether this is the whole value. */
  public boolean isFinal() {
    return snapshot.isFinal();
  }

  /** Returns the text of the {@link #value()}. */
  @Override
  public String toString() {
    return value().toString();
  }
}
