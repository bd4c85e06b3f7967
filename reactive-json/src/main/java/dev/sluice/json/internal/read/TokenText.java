package dev.sluice.json.internal.read;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.lenient.Json5Escapes;
import dev.sluice.json.internal.lenient.LooseNumber;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.value.Text;
import org.jspecify.annotations.Nullable;

/** Makes a token's text, unless it is a known name or plain, which a cursor sees to itself. */
final class TokenText {
  private TokenText() {}

  /** The text of the token with this code at {@code index}, or null if its kind has none. */
  static @Nullable String of(Tape tape, int index, int code, byte[] bytes, Settings settings) {
    int form = code & Form.MASK;
    if (form == Form.LATIN_1 || form == Form.UTF_16) {
      return tape.text.text(form, tape.entries[index + 1]);
    } else if (code == (Kind.STRING | Form.CONVERTED)) {
      return tape.names[(int) tape.entries[index + 1]];
    } else if (!Kind.hasText(code & Kind.MASK)) {
      return null;
    }
    int from = tape.startAt(index);
    int to = tape.endAt(index);
    int quotes = Extension.isQuote(bytes[from]) ? 1 : 0;
    switch (code & Kind.MASK) {
      case Kind.NAME, Kind.STRING -> {
        if ((code & Kind.MASK) == Kind.STRING && settings.keepsRawStrings()) {
          return Text.utf8(bytes, from, to);
        }
        from += quotes;
        to -= quotes;
      }
      case Kind.PART, Kind.LAST_PART -> {
        from += (tape.entries[index + 1] & Tape.FIRST_PART) != 0 ? 1 : 0;
        to -= (code & Kind.MASK) == Kind.LAST_PART ? 1 : 0;
      }
      default -> {
        String written = Text.ascii(bytes, from, to - from);
        return form == Form.LENIENT ? requireNonNull(LooseNumber.of(written)).spelling() : written;
      }
    }
    String strict = StringDecoder.textOf(bytes, from, to);
    return strict != null ? strict : Json5Escapes.decode(bytes, from, to);
  }
}
