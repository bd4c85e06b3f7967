package dev.sluice.json.flux;

import dev.sluice.json.internal.write.Output;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Turns one text, which comes in fragments, into UTF-8. */
final class TextEncoder {
  private final Output out = new Output();

  /** A high surrogate that ended the last fragment, or nothing. */
  private String halfPair = "";

  ByteBuffer encode(CharSequence fragment) {
    String text = halfPair.concat(fragment.toString());
    boolean cut = !text.isEmpty() && Character.isHighSurrogate(text.charAt(text.length() - 1));
    int whole = cut ? text.length() - 1 : text.length();
    halfPair = text.substring(whole);
    out.put(text.substring(0, whole));
    return out.take();
  }

  @Nullable ByteBuffer finish() {
    out.put(halfPair);
    return halfPair.isEmpty() ? null : out.take();
  }
}
