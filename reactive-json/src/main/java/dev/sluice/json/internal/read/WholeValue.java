package dev.sluice.json.internal.read;

import dev.sluice.json.internal.error.Fault;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.frame.Event;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Pointer;
import dev.sluice.json.internal.tape.Tape;
import java.nio.charset.Charset;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/**
 * What stands behind a record: one valid value, which never changes.
 *
 * @param bytes padded as a {@link Window} needs, so that a cursor can read them in place
 * @param compact whether it is known to be strict JSON with no white space between its tokens
 * @param event the server-sent event that it came in, if any
 * @param tape its tokens, if they were kept
 * @param tapesWanted shared with its source, and set once any record of that is read for its values
 */
@SuppressWarnings("ArrayRecordComponent") // It is neither compared nor written to.
public record WholeValue(
    byte[] bytes,
    int from,
    int to,
    boolean compact,
    int kind,
    Position position,
    Pointer pointer,
    Charset charset,
    @Nullable Event event,
    @Nullable Tape tape,
    AtomicBoolean tapesWanted) {

  /** The same value, spelled compactly by the first {@code length} of some padded bytes. */
  public WholeValue respelled(byte[] padded, int length) {
    return rewritten(padded, length, kind);
  }

  /** Another value in this one's place. */
  WholeValue rewritten(byte[] padded, int length, int newKind) {
    return new WholeValue(
        padded,
        0,
        length,
        true,
        newKind,
        position,
        pointer,
        charset,
        event,
        null,
        new AtomicBoolean());
  }

  WholeValue in(Event ended) {
    return new WholeValue(
        bytes, from, to, compact, kind, position, pointer, charset, ended, tape, tapesWanted);
  }

  /** The fault of having passed a limit at this value. */
  public Fault exceeded(Mismatch mismatch) {
    return new Fault(Fault.Type.LIMIT, position, pointer, mismatch);
  }

  /** The same value, in bytes of its own. */
  WholeValue copy() {
    byte[] padded = new byte[to - from + Window.PADDING];
    System.arraycopy(bytes, from, padded, 0, to - from);
    return new WholeValue(
        padded, 0, to - from, compact, kind, position, pointer, charset, event, null, tapesWanted);
  }

  /** The same value, for reading under other settings than its tape was written with. */
  public WholeValue withoutTape() {
    return new WholeValue(
        bytes,
        from,
        to,
        compact,
        kind,
        position,
        pointer,
        charset,
        event,
        null,
        new AtomicBoolean());
  }
}
