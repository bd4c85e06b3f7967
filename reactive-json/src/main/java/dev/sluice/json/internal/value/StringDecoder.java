package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.Utf8;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.TextArena;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Validates and decodes, in one pass, a string (RFC 8259 section 7) that has escapes or non-ASCII
 * text. It writes Latin-1 for as long as it can, and then UTF-16, as a {@code String} keeps them.
 */
public final class StringDecoder {
  /** As an index: the string is cut, malformed or longer than it may be. */
  public static final int DECLINED = -1;

  // What the last string came to.
  public int form;
  public long span;
  public int continuations;

  /** The text of a valid string, or of a part of one; or null if it has an escape of JSON5. */
  public static @Nullable String textOf(byte[] bytes, int from, int to) {
    int plain = Words.endOfPlainText(bytes, from, to);
    if (plain == to) {
      return Text.ascii(bytes, from, to - from);
    }
    if (bytes[to] != '"') {
      byte[] closed = Arrays.copyOfRange(bytes, from, to + Window.PADDING);
      closed[to - from] = '"';
      return textOf(closed, 0, to - from);
    }
    StringDecoder decoder = new StringDecoder();
    TextArena arena = new TextArena();
    return decoder.decode(bytes, from, plain, to, arena) == to
        ? arena.text(decoder.form, decoder.span)
        : null;
  }

  /**
   * Decodes the text from {@code start} on, which is plain up to {@code at}, and returns the index
   * of its closing quote if that is no later than {@code stop}.
   */
  public int decode(byte[] bytes, int start, int at, int stop, TextArena arena) {
    if (at > stop) {
      return DECLINED;
    }
    continuations = 0;
    if (bytes[at] < 0 && bytes[at] > (byte) 0xC3) {
      return decodeUtf16(bytes, at, stop, arena, bytes, start, at - start);
    }
    byte[] text = arena.reserveBytes(stop - start);
    int first = arena.byteCount;
    System.arraycopy(bytes, start, text, first, at - start);
    int out = first + at - start;
    while (at <= stop) {
      int b = bytes[at];
      int c;
      if (b == '"') {
        form = Form.LATIN_1;
        span = TextArena.span(first, out - first);
        arena.byteCount = out;
        return at;
      } else if (b == '\\' && (c = Escapes.shortMeaning(bytes[at + 1])) > 0) {
        at += 2;
      } else if (b == '\\' && (c = Escapes.unicodeMeaning(bytes, at)) >>> 8 == 0) {
        at += Escapes.UNICODE_LENGTH;
      } else if ((b & 0xFE) == 0xC2 && Utf8.isContinuation(bytes[at + 1])) {
        c = (b << 6) | (bytes[at + 1] & 0x3F);
        continuations++;
        at += 2;
      } else {
        return decodeUtf16(bytes, at, stop, arena, text, first, out - first);
      }
      text[out++] = (byte) c;

      // Each word is copied whole, and what was not plain in it is then written over.
      long marks = 0;
      for (; at <= stop; at += 8, out += 8) {
        long word = Words.read(bytes, at);
        Words.write(text, out, word);
        if ((marks = Words.markNotPlain(word)) != 0) {
          break;
        }
      }
      at += Words.firstMarked(marks);
      out += Words.firstMarked(marks);
    }
    return DECLINED;
  }

  /** Goes on at {@code at}, after the {@code count} characters so far, which are in Latin-1. */
  private int decodeUtf16(
      byte[] bytes, int at, int stop, TextArena arena, byte[] latin1, int from, int count) {
    if (bytes[at] >= 0 && bytes[at] != '\\') {
      return DECLINED;
    }
    char[] text = arena.reserveChars(count + stop - at);
    int first = arena.charCount;
    for (int i = 0; i < count; i++) {
      text[first + i] = (char) (latin1[from + i] & 0xFF);
    }
    int out = first + count;
    int trailing = continuations;
    while (at <= stop) {
      long word = Words.read(bytes, at);
      int b = (byte) word;
      if (Utf8.startsWithThreeByteSequence(word)) {
        text[out] = Utf8.decodeThreeBytes(word);
        text[out + 1] = Utf8.decodeThreeBytes(word >>> 24);
        int taken = Utf8.startsWithThreeByteSequence(word >>> 24) ? 2 : 1;
        out += taken;
        at += 3 * taken;
        trailing += 2 * taken;
      } else if (b == '\\') {
        int c = Escapes.shortMeaning((byte) (word >>> 8));
        if (c > 0) {
          at += 2;
        } else if ((c = Escapes.unicodeMeaning(bytes, at)) >= 0) {
          at += Escapes.UNICODE_LENGTH;
        } else {
          break;
        }
        text[out++] = (char) c;
      } else if (b == '"') {
        form = Form.UTF_16;
        span = TextArena.span(first, out - first);
        continuations = trailing;
        arena.charCount = out;
        return at;
      } else if (b >= ' ') {
        for (int i = 0; i < 8; i++) {
          text[out + i] = (char) (word >>> (8 * i) & 0xFF);
        }
        int taken = Words.firstMarked(Words.markNotPlain(word));
        out += taken;
        at += taken;
      } else if ((b & 0xE0) == 0xC0) {
        long four = Utf8.decodeFourPairs(word);
        for (int i = 0; i < 4; i++) {
          text[out + i] = (char) (four >>> (16 * i));
        }
        int taken = Utf8.leadingPairs(word);
        if (taken == 0) {
          break;
        }
        out += taken;
        at += 2 * taken;
        trailing += taken;
      } else if (b < 0 && Utf8.sequenceLength(bytes, at, at + 4) == 4) {
        out += Character.toChars(Utf8.decode(bytes, at, 4), text, out);
        at += 4;
        trailing += 3;
      } else {
        break;
      }
    }
    return DECLINED;
  }
}
