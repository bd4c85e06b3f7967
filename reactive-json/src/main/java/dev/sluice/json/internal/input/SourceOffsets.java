package dev.sluice.json.internal.input;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Turns places in the window's UTF-8 back into offsets in input that had another encoding, by
 * adding up what each character took there. Charsets that shift between states come out
 * approximate.
 */
final class SourceOffsets {
  private final Window window;
  private final Charset charset;
  private final int unit;

  // One place, by both counts. It moves to wherever it is asked about.
  private long offset;
  private long sourceOffset;

  SourceOffsets(Window window, Charset charset, long offset, long sourceOffset) {
    this.window = window;
    this.charset = charset;
    this.unit = charset.canEncode() ? encodedLength("  ") - encodedLength(" ") : 1;
    this.offset = offset;
    this.sourceOffset = sourceOffset;
  }

  Charset charset() {
    return charset;
  }

  /** How many bytes an ASCII character takes. */
  int unit() {
    return unit;
  }

  /** The offset in the input of {@code index}. Bytes from there on may then be all that is kept. */
  long moveTo(int index) {
    int at = window.indexOf(offset);
    while (at < index) {
      sourceOffset += widthAt(at++);
    }
    while (at > index) {
      sourceOffset -= widthAt(--at);
    }
    offset = window.offsetOf(index);
    return sourceOffset;
  }

  private int widthAt(int index) {
    byte lead = window.byteAt(index);
    if (lead >= 0) {
      return unit;
    }
    if (Utf8.isContinuation(lead)) {
      return 0;
    }
    if (lead == Transcoder.UNDECODABLE || !charset.canEncode()) {
      return 1;
    }
    int length = Utf8.lengthFromLead(lead);
    if (unit > 1) {
      return length == 4 ? 4 : unit;
    }
    byte[] sequence = new byte[length];
    for (int i = 0; i < length; i++) {
      sequence[i] = window.byteAt(index + i);
    }
    return encodedLength(new String(sequence, StandardCharsets.UTF_8));
  }

  private int encodedLength(String text) {
    return text.getBytes(charset).length;
  }
}
