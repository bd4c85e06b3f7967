package dev.sluice.json.internal.value;

import dev.sluice.json.internal.input.LineMarks;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.number.Decimals;

/**
 * Converts numbers onto a tape. They come in rows, as in {@code [1.5, 2, 3]}, and one loop for a
 * whole row is up to a third faster than a call for each. It sees to integers and short fractions
 * itself, and hands the digits of any other number to a {@link NumberScanner}.
 */
public final class NumberRow {
  private static final int UNUSUAL = -1;

  private final NumberScanner scanner;

  /** A number with fewer digits than this, and no exponent, needs no closer look. */
  private final int ordinaryDigits;

  private final int maxLength;
  private final boolean acrossLines;

  /** The index after the last row's entries. */
  public int size;

  public NumberRow(NumberScanner scanner, int maxLength, boolean acrossLines) {
    this.scanner = scanner;
    this.ordinaryDigits = scanner.mode == NumberScanner.Mode.NATIVE ? NumberScanner.MAX_DIGITS : 0;
    this.maxLength = maxLength;
    this.acrossLines = acrossLines;
  }

  /**
   * Adds entries from {@code size} up to {@code limit}, for as long as whole, valid numbers follow
   * each other. Returns the end of the last, or {@link NumberScanner#DECLINED} if there is none.
   */
  public int scan(byte[] bytes, int start, Tape tape, int size, int limit) {
    long[] entries = tape.entries;
    int end = NumberScanner.DECLINED;
    while (true) {
      // Signs are as good as random, so this one is found without a branch.
      int minus = (((bytes[start] & 0xFF) ^ '-') - 1) >>> 31;
      int first = start + minus;
      if (!NumberScanner.isDigit(bytes[first])) {
        break;
      }
      // Whole parts are mostly short, and a digit at a time is then the least work.
      long sum = bytes[first] & 0xF;
      int at = first + 1;
      int b = bytes[at];
      if (b >= '0' && sum != 0) {
        for (; NumberScanner.isDigit(b); b = bytes[++at]) {
          sum = sum * 10 + (b - '0');
        }
      }
      int point = at;
      int code = UNUSUAL;
      long value = 0;
      if (b == '.') {
        long word = Words.asDigits(Words.read(bytes, ++at));
        while (Words.areDigits(word)) {
          sum = sum * 100_000_000 + Words.valueOfDigits(word);
          at += 8;
          word = Words.asDigits(Words.read(bytes, at));
        }
        int run = Words.leadingDigits(word);
        sum = Words.appendDigits(sum, word, run);
        at += run;
        b = bytes[at];
        if (at > point + 1 && at - first - 1 <= ordinaryDigits && !NumberScanner.isExponent(b)) {
          code = Kind.DOUBLE | Form.CONVERTED;
          value =
              Double.doubleToRawLongBits(Decimals.toDouble(sum, point + 1 - at))
                  | ((long) minus << 63);
        }
      } else if (at - first < ordinaryDigits && sum >= minus && !NumberScanner.isExponent(b)) {
        // The sum is at least 1 if there is a sign, since a long has no -0.
        code = Kind.LONG | Form.CONVERTED;
        value = (sum ^ -minus) + minus;
      }
      if (code == UNUSUAL) {
        at = scanner.classify(bytes, start, point, at, sum);
        if (at == NumberScanner.DECLINED) {
          break;
        }
        b = bytes[at];
        code = scanner.code;
        value = scanner.value;
      }
      if ((b != ',' && !Literals.isDelimiter(b)) || at - start > maxLength) {
        break;
      }
      entries[size + 1] = value;
      entries[size] = Tape.head(start, at - start, code);
      size += Tape.STEP;
      if (b != ',' || size >= limit) {
        this.size = size;
        return at;
      }
      end = at;
      start = bytes[at + 1] > ' ' ? at + 1 : skipBlanks(bytes, at + 1, tape.marks);
    }
    if (end != NumberScanner.DECLINED) {
      tape.marks.dropBreakAfter(end);
    }
    this.size = size;
    return end;
  }

  /** Passes the usual white space after a comma: a space, a new line with its indent, or both. */
  private int skipBlanks(byte[] bytes, int at, LineMarks marks) {
    marks.sawBlank = true;
    at += bytes[at] == ' ' ? 1 : 0;
    boolean breaks = bytes[at] == '\n' && acrossLines && marks.addBreak(at + 1);
    return breaks ? Words.endOfSpaces(bytes, at + 1) : at;
  }
}
