package dev.sluice.json.internal.read;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.input.Position;

/** How bad input reaches the user. The public API supplies this, since its types are its own. */
public interface Errors {
  /** The exception to throw. */
  RuntimeException toException(Fault fault);

  /** Whether every further read is to throw what a handler of bad records has thrown. */
  boolean endsReading(RuntimeException thrown);

  /** Tells of a record that was skipped, whose bytes are the receiver's to keep. */
  void skipped(Fault fault, Position start, byte[] bytes, boolean whole);
}
