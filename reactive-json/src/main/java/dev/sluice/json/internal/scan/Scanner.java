package dev.sluice.json.internal.scan;

import dev.sluice.json.internal.input.LineMarks;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.KnownName;
import dev.sluice.json.internal.value.Literals;
import dev.sluice.json.internal.value.NameTable;
import dev.sluice.json.internal.value.NumberScanner;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.value.StringValidator;

/**
 * The grammar of RFC 8259, as one loop that writes a run of tokens to a tape.
 *
 * <p>It takes tokens that are whole, valid and ordinary, and stops before any other. So nothing
 * here throws or resumes, and what is wrong is met only when the reader gets to it. It changes
 * nothing but the tape, so a run can be dropped at any token.
 */
public final class Scanner {
  /** As a floor: the run may go on past the end of any value. */
  public static final int NO_FLOOR = -1;

  /** The most tokens in a run: enough to repay starting, and few enough to stay in the cache. */
  private static final int MAX_RUN = 512;

  /** About the most text that a tape holds decoded. A longer string is decoded when asked for. */
  public static final int MAX_TEXT = 64 << 10;

  // What the loop has just passed.
  private static final int OPENER = 0;
  private static final int COMMA = 1;
  private static final int COLON = 2;
  private static final int VALUE = 3;

  /** As a closing bracket, at the top level: no byte is this. */
  private static final int NO_CLOSER = 256;

  private static final int DECLINED = StringDecoder.DECLINED;

  private final Window window;
  private final Nesting nesting;
  private final Layout layout;
  private final NumberScanner number;
  private final StringDecoder decoder = new StringDecoder();
  private final StringValidator validator = new StringValidator();
  private final int maxDepth;
  private final int maxNumberLength;
  private final int maxNameLength;
  private final int maxStringLength;

  /** The context that the next name is guessed from. */
  private int context;

  /** The offset of the last string that a run stopped before, which is not worth a second try. */
  private long declinedOffset = -1;

  public Scanner(Window window, Nesting nesting, Settings settings, Layout layout) {
    this.window = window;
    this.nesting = nesting;
    this.layout = layout;
    this.number = new NumberScanner(settings.numbers());
    this.maxDepth = settings.maxDepth();
    this.maxNumberLength = onTape(settings.maxNumberLength());
    // Where an option needs a closer look at names or strings, none is short enough to stay here.
    this.maxNameLength = settings.refusesDuplicateNames() ? -1 : onTape(settings.maxNameLength());
    this.maxStringLength = settings.hasWholeStrings() ? onTape(settings.maxStringLength()) : -1;
  }

  private static int onTape(int maxLength) {
    return Math.min(maxLength, Tape.MAX_LENGTH - 3);
  }

  /**
   * Adds a run that starts with the token at the window's position, and returns whether it has any.
   *
   * @param floor the run ends with the value that leaves only so many containers open
   * @param converts whether values are wanted, or tokens only have to be validated and found
   */
  public boolean scan(Tape tape, LineMarks marks, int floor, boolean converts) {
    int at = window.position;
    int b = window.bytes[at];
    boolean scalar = b != '{' && b != '[';
    // Only the framing can tell where a top-level number or literal ends.
    if ((scalar && nesting.depth == 0)
        || nesting.state == State.AFTER_NAME
        || window.offsetOf(at) == declinedOffset) {
      return false;
    }
    int before = tape.size;
    int tokens = scalar && nesting.depth == floor ? 1 : Math.min(MAX_RUN, window.end - at);
    tape.reserve((tokens + 1) * Tape.STEP);
    run(tape, marks, before + tokens * Tape.STEP, floor, converts);
    return tape.size > before;
  }

  /** Each turn takes a member, an element or a closing bracket, and the comma after it. */
  private void run(Tape tape, LineMarks marks, int limit, int floor, boolean converts) {
    byte[] bytes = window.bytes;
    long[] entries = tape.entries;
    int at = window.position;
    int size = tape.size;
    int depth = nesting.depth;
    int closer = depth == 0 ? NO_CLOSER : State.isInObject(nesting.state) ? '}' : ']';
    int passed = passedIn(nesting.state);
    boolean guesses = converts && maxNameLength >= KnownName.MAX_LENGTH;

    while (size < limit) {
      int b = bytes[at];
      if (b <= ' ') {
        at = skipBlanks(bytes, at, marks);
        b = bytes[at];
      }
      if (b == closer && (passed == VALUE || passed == OPENER)) {
        entries[size] = Tape.head(at++, 1, b == '}' ? Kind.END_OBJECT : Kind.END_ARRAY);
        closer = close(tape, size, --depth);
        size += Tape.STEP;
        if (depth == floor || (depth == 0 && (at = nextTopLevel(bytes, at, marks)) == DECLINED)) {
          break;
        } else if (depth == 0) {
          closer = NO_CLOSER;
          passed = COMMA;
          continue;
        }
      } else if (passed != VALUE) {
        if (closer == '}' && passed != COLON) {
          if (b != '"') {
            break;
          }
          KnownName guess = NameTable.guess(context);
          if (guesses && guess.isAt(bytes, at + 1)) {
            entries[size] = Tape.head(at, guess.length + 2, Kind.NAME | Form.CONVERTED);
            entries[size + 1] = NameTable.key(guess, context);
            context = NameTable.after(context, guess);
            at += guess.length + 2;
          } else if ((at = name(bytes, at, entries, size, marks, converts)) == DECLINED) {
            break;
          }
          size += Tape.STEP;
          if (bytes[at] != ':') {
            at = skipBlanks(bytes, at, marks);
            if (bytes[at] != ':') {
              break;
            }
          }
          b = bytes[++at];
          if (b <= ' ') {
            at = skipBlanks(bytes, at, marks);
            b = bytes[at];
          }
        }

        if (b == '"') {
          int end = Words.endOfPlainText(bytes, at + 1);
          if (bytes[end] == '"' && end - at - 1 <= maxStringLength) {
            entries[size] = Tape.head(at, end + 1 - at, Kind.STRING | Form.PLAIN);
            at = end + 1;
          } else if ((at = string(bytes, at, end, tape, size, marks, converts)) == DECLINED) {
            break;
          }
        } else if (b <= '9') {
          if ((at = number(bytes, at, entries, size, converts)) == DECLINED) {
            break;
          }
        } else if (b == '{' || b == '[') {
          if (depth == maxDepth) {
            break;
          }
          entries[size] = Tape.head(at++, 1, b == '{' ? Kind.START_OBJECT : Kind.START_ARRAY);
          entries[size + 1] =
              Long.MIN_VALUE | (long) closer << 32 | Integer.toUnsignedLong(tape.open);
          tape.open = size;
          size += Tape.STEP;
          depth++;
          closer = b + 2; // So it is in ASCII, for both kinds of bracket.
          context = b == '{' ? NameTable.inNewObject(context) : context;
          passed = OPENER;
          continue;
        } else {
          int kind = Literals.kindAt(bytes, at);
          if (kind == Literals.NONE) {
            break;
          }
          entries[size] = Tape.head(at, Literals.length(kind), kind);
          at += Literals.length(kind);
        }
        size += Tape.STEP;
      } else if (b != ',') {
        break;
      }
      passed = VALUE;
      if (bytes[at] == ',') {
        passed = COMMA;
        at++;
      }
    }
    tape.size = size;
  }

  private static int passedIn(int state) {
    return switch (state) {
      case State.FIRST_ELEMENT, State.FIRST_NAME -> OPENER;
      case State.ROOT, State.ELEMENT, State.NAME -> COMMA;
      case State.MEMBER_VALUE -> COLON;
      default -> VALUE;
    };
  }

  /**
   * Links the closing bracket at {@code index} to its opening one, and returns the next that is
   * due.
   */
  private int close(Tape tape, int index, int depth) {
    int open = tape.open;
    if (open == Tape.NONE) {
      return nesting.isObjectAt(depth) ? '}' : ']';
    }
    long link = tape.entries[open + 1];
    tape.entries[open + 1] = (long) index - open;
    tape.open = (int) link;
    return (short) (link >>> 32);
  }

  /** Finds the next top-level value, if it is an object or an array that starts the next line. */
  private int nextTopLevel(byte[] bytes, int at, LineMarks marks) {
    int next = bytes[at] == '\r' ? at + 2 : at + 1;
    boolean found =
        layout != Layout.SINGLE
            && at < window.end
            && bytes[next - 1] == '\n'
            && (bytes[next] == '{' || bytes[next] == '[');
    return found && marks.addBreak(next) ? next : DECLINED;
  }

  /** Passes white space, but not a lone CR, nor a line break where that ends the value. */
  private int skipBlanks(byte[] bytes, int at, LineMarks marks) {
    marks.sawBlank = true;
    int b = bytes[at];
    if (b == ' ' && bytes[at + 1] > ' ') {
      return at + 1;
    }
    do {
      if (b == '\n') {
        if (layout == Layout.LINES || !marks.addBreak(at + 1)) {
          break;
        }
      } else if (b != ' ' && b != '\t' && (b != '\r' || bytes[at + 1] != '\n')) {
        break;
      }
      at = Words.endOfSpaces(bytes, at + 1);
      b = bytes[at];
    } while (b <= ' ');
    return at;
  }

  // Each of the rest writes the entry at the index for the token at the start, and returns its end.

  private int name(
      byte[] bytes, int start, long[] entries, int index, LineMarks marks, boolean converts) {
    int quote = Words.endOfPlainText(bytes, start + 1);
    int form = Form.PLAIN;
    int continuations = 0;
    if (bytes[quote] != '"') {
      quote = validator.validate(bytes, quote, window.end);
      continuations = validator.continuations;
      form = Form.WRITTEN;
    }
    int length = quote - start - 1;
    if (bytes[quote] != '"' || length > maxNameLength) {
      return decline(start);
    }
    if (continuations > 0) {
      marks.addContinuations(start, continuations);
    }
    if (converts && length <= KnownName.MAX_LENGTH) {
      KnownName name = NameTable.find(bytes, start + 1, length);
      if (continuations == 0) { // A guess would leave them out of the marks.
        NameTable.correct(context, name);
      }
      context = NameTable.after(context, name);
      entries[index + 1] = NameTable.key(name);
      form = Form.CONVERTED;
    }
    entries[index] = Tape.head(start, length + 2, Kind.NAME | form);
    return quote + 1;
  }

  /** Takes a string that is plain only up to {@code at}. */
  private int string(
      byte[] bytes, int start, int at, Tape tape, int index, LineMarks marks, boolean converts) {
    int room = converts ? Math.min(maxStringLength, MAX_TEXT - tape.text.size()) : maxStringLength;
    int stop = start + 1 + Math.min(room, window.end - start - 1);
    int quote =
        converts
            ? decoder.decode(bytes, start + 1, at, stop, tape.text)
            : validator.validate(bytes, at, stop);
    if (quote == DECLINED || quote > stop || bytes[quote] != '"') {
      return decline(start);
    }
    int continuations = converts ? decoder.continuations : validator.continuations;
    if (continuations > 0) {
      marks.addContinuations(start, continuations);
    }
    tape.entries[index] =
        Tape.head(start, quote + 1 - start, Kind.STRING | (converts ? decoder.form : Form.WRITTEN));
    tape.entries[index + 1] = decoder.span;
    return quote + 1;
  }

  private int number(byte[] bytes, int start, long[] entries, int index, boolean converts) {
    int code = number.scan(bytes, start);
    int end = number.end;
    if (code == NumberScanner.DECLINED
        || !Literals.isDelimiter(bytes[end])
        || end - start > maxNumberLength) {
      return DECLINED;
    }
    if (code == Kind.LONG) {
      entries[index + 1] = number.toLong();
      code |= Form.CONVERTED;
    } else if (code == Kind.DOUBLE && converts) {
      entries[index + 1] = Double.doubleToRawLongBits(number.toDouble(bytes));
      code |= Form.CONVERTED;
    }
    entries[index] = Tape.head(start, end - start, code);
    return end;
  }

  private int decline(int start) {
    declinedOffset = window.offsetOf(start);
    return DECLINED;
  }
}
