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

/** Makes a token's text in the ways that are not the cursor's own two. */
final class TokenText {
  private TokenText() {}

  /** The text of the name, string, part or number at {@code index}. */
  static @Nullable String of(Tape tape, int index, int code, byte[] bytes, Settings settings) {
    int kind = code & Kind.MASK;
    int form = code & Form.MASK;
    if (kind != Kind.NAME
        && kind != Kind.STRING
        && kind != Kind.PART
        && kind != Kind.LAST_PART
        && !Kind.isNumber(kind)) {
      return null;
    }
    long value = tape.entries[index + 1];
    if (form == Form.LATIN_1 || form == Form.UTF_16) {
      return tape.text.text(form, value);
    }
    int from = tape.startAt(index);
    int to = tape.endAt(index);
    if (Kind.isNumber(kind)) {
      String written = Text.ascii(bytes, from, to - from);
      return form == Form.LENIENT ? requireNonNull(LooseNumber.of(written)).spelling() : written;
    }
    if (kind == Kind.STRING && settings.keepsRawStrings()) {
      return Text.utf8(bytes, from, to);
    }
    if (kind == Kind.PART || kind == Kind.LAST_PART) {
      from += (value & Tape.FIRST_PART) != 0 ? 1 : 0;
      to -= kind == Kind.LAST_PART ? 1 : 0;
    } else if (Extension.isQuote(bytes[from])) {
      from++;
      to--;
    }
    String strict = StringDecoder.textOf(bytes, from, to);
    return strict != null ? strict : Json5Escapes.decode(bytes, from, to);
  }
}
