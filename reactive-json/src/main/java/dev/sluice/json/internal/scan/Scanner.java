package dev.sluice.json.internal.scan;

import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.tape.Form;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.tape.Tape;
import dev.sluice.json.internal.value.Literals;
import dev.sluice.json.internal.value.MemberPrefix;
import dev.sluice.json.internal.value.NumberRow;
import dev.sluice.json.internal.value.NumberScanner;
import dev.sluice.json.internal.value.PrefixTable;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.value.StringValidator;

/**
 * The grammar of RFC 8259, as a descent that writes a run of tokens to a tape.
 *
 * <p>It takes tokens that are whole, valid and ordinary, and stops before any other. So nothing
 * here throws or resumes, and what is wrong is met only when the reader gets to it. It changes
 * nothing but the tape, so a run can be dropped at any token.
 *
 * <p>Each method that takes an index returns the one after what it has read, or {@link #STOP}.
 * {@link #object}, {@link #array} and {@link #name} are over 325 bytes of bytecode on purpose.
 * HotSpot never inlines such a method, so each has the registers, and the room for inlining, that
 * it needs.
 */
public final class Scanner {
  /** As a floor: the run may go on past the end of any value. */
  public static final int NO_FLOOR = -1;

  /** About the most text that a tape holds decoded. A longer string is decoded when asked for. */
  public static final int MAX_TEXT = 64 << 10;

  /** The most tokens in a run: enough to repay starting, and few enough to stay in the cache. */
  private static final int MAX_RUN = 512;

  /** A run goes at most this much deeper than it began, which spares the caller's stack. */
  private static final int MAX_DESCENT = 64;

  /** As an index: the run is over. */
  private static final int STOP = -1;

  // What has just been passed in a container. With NOTHING, its bracket is still to be read.
  private static final int VALUE = 0;
  private static final int OPENER = 1;
  private static final int COMMA = 2;
  private static final int COLON = 3;
  private static final int NOTHING = 4;

  private final Window window;
  private final Nesting nesting;
  private final NumberScanner number;
  private final NumberRow row;
  private final StringDecoder decoder = new StringDecoder();
  private final StringValidator validator = new StringValidator();
  private final boolean manyValues;
  private final boolean acrossLines;
  private final int maxDepth;
  private final int maxNumberLength;
  private final int maxNameLength;
  private final int maxStringLength;

  /** By depth, modulo their number, the contexts of the containers that the last run left open. */
  private final int[] contexts = new int[8];

  private PrefixTable prefixes = PrefixTable.NONE;

  // The run in progress.
  private Tape tape = Tape.EMPTY;
  private long[] entries = tape.entries;
  private int size;
  private int limit;
  private int depth;
  private int deepest;
  private boolean converts;

  /** The context after the name that {@link #name} read last. */
  private int nextContext;

  // The last token that a run stopped before, and how much input there was from it on. It is tried
  // again only with twice as much, so that one which arrives a byte at a time takes linear time.
  private long declinedOffset = -1;
  private int declinedLength;

  public Scanner(Window window, Nesting nesting, Settings settings, Layout layout) {
    this.window = window;
    this.nesting = nesting;
    this.number = new NumberScanner(settings.numbers());
    this.manyValues = layout == Layout.SEQUENCE || layout == Layout.LINES;
    this.acrossLines = !layout.goesByLines();
    this.maxDepth = settings.maxDepth();
    this.maxNumberLength = onTape(settings.maxNumberLength());
    this.row = new NumberRow(number, maxNumberLength, acrossLines);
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
  public boolean scan(Tape onto, int floor, boolean converts) {
    int at = window.position;
    boolean opens = window.bytes[at] == '{' || window.bytes[at] == '[';
    depth = nesting.depth;
    // Only the framing can tell where a top-level number or literal ends.
    if ((depth == 0 && !opens)
        || nesting.state == State.AFTER_NAME
        || (window.offsetOf(at) == declinedOffset && (window.end - at) / 2 < declinedLength)) {
      return false;
    }
    int tokens = depth == floor && !opens ? 1 : Math.min(MAX_RUN, window.end - at);
    onto.reserve((tokens + 2) * Tape.STEP);
    use(onto);
    int before = onto.size;
    size = before;
    limit = before + tokens * Tape.STEP;
    deepest = Math.min(maxDepth, depth + MAX_DESCENT);
    this.converts = converts;
    number.converts = converts;
    run(window.bytes, at, floor, opens && (depth == floor || depth == 0));
    onto.size = size;
    if (size == before) {
      decline(at);
    }
    return size > before;
  }

  /** Stores only the references that have changed, since each store costs a collector's barrier. */
  private void use(Tape onto) {
    if (tape != onto || entries != onto.entries) {
      tape = onto;
      entries = onto.entries;
    }
    if (onto.size == 0
        && maxNameLength >= MemberPrefix.MAX_LENGTH
        && prefixes != PrefixTable.current()) {
      prefixes = PrefixTable.current();
    }
    if (onto.names != prefixes.names) {
      onto.names = prefixes.names;
    }
  }

  /** Lets go of the tape, and of the table of names unless the entries that wait point into it. */
  public void rest(Tape waiting) {
    tape = Tape.EMPTY;
    entries = tape.entries;
    if (waiting.size == 0) {
      prefixes = PrefixTable.NONE;
    }
  }

  private void run(byte[] bytes, int at, int floor, boolean atOutermost) {
    if (atOutermost) {
      at = outermost(bytes, at);
    } else {
      boolean inObject = State.isInObject(nesting.state);
      int passed = passedIn(nesting.state);
      do {
        int context = contexts[depth & (contexts.length - 1)];
        at = inObject ? object(bytes, at, passed, context) : array(bytes, at, passed, context);
        inObject = at != STOP && nesting.isObjectAt(depth);
        passed = VALUE;
      } while (at != STOP && depth != floor && depth > 0);
    }
    // An object or an array that starts the next line is right in a sequence and in lines.
    while (at != STOP && floor == NO_FLOOR && manyValues && size < limit) {
      int next = bytes[at] == '\r' ? at + 2 : at + 1;
      boolean found = bytes[next - 1] == '\n' && (bytes[next] == '{' || bytes[next] == '[');
      at = found && tape.marks.addBreak(next) ? outermost(bytes, next) : STOP;
    }
  }

  private int outermost(byte[] bytes, int at) {
    return bytes[at] == '{' ? object(bytes, at, NOTHING, 0) : array(bytes, at, NOTHING, 0);
  }

  private static int passedIn(int state) {
    return switch (state) {
      case State.FIRST_ELEMENT, State.FIRST_NAME -> OPENER;
      case State.ELEMENT, State.NAME -> COMMA;
      case State.MEMBER_VALUE -> COLON;
      default -> VALUE;
    };
  }

  /** Reads the rest of an object. The next guess is fetched before each value, to be at hand. */
  private int object(byte[] bytes, int at, int passed, int context) {
    int opener = passed == NOTHING ? size : tape.open;
    if (passed == NOTHING) {
      at = open(at, Kind.START_OBJECT);
      passed = OPENER;
    }
    int level = depth;
    MemberPrefix guess = prefixes.guess(context | passed);
    MemberPrefix last = null;
    for (; size < limit && at != STOP; passed = VALUE) {
      if (guess.isAt(bytes, at) && (guess.isBare || mark(guess, at))) {
        add(guess.head + Tape.head(at, 0, 0), guess.id);
        at += guess.length;
        context = guess.nextContext;
        last = guess;
        guess = guess.next();
      } else if (passed != COLON) {
        int next = skipBlanks(bytes, at);
        if (bytes[next] == '}' && passed != COMMA) {
          return close(next, Kind.END_OBJECT, opener);
        }
        at = name(at, next, passed, context);
        if (at == STOP) {
          break;
        }
        if (last != null && guess != prefixes.guess(context)) {
          last.setNext(prefixes.guess(context));
        }
        context = nextContext;
        last = null;
        guess = prefixes.guess(context);
      } else {
        guess = prefixes.guess(context);
      }
      int b = bytes[at];
      if (b <= ' ') {
        at = skipSome(bytes, at);
        b = bytes[at];
      }
      if (b == '"') {
        at = string(bytes, at);
      } else if (b <= '9') {
        at = numbers(bytes, at, size + Tape.STEP);
      } else if (b == '{') {
        at = object(bytes, at, NOTHING, context);
      } else {
        at = b == '[' ? array(bytes, at, NOTHING, context) : literal(bytes, at);
      }
    }
    contexts[level & (contexts.length - 1)] = context;
    return STOP;
  }

  /** Notes what a prefix does to lines and columns, or returns false if the run cannot take it. */
  private boolean mark(MemberPrefix prefix, int at) {
    if (prefix.lineStart != 0 && !breakAt(at + prefix.lineStart)) {
      return false;
    }
    tape.marks.sawBlank |= prefix.hasBlanks;
    tape.marks.addContinuations(at + Tape.start(prefix.head), prefix.continuations);
    return true;
  }

  /** Reads the rest of an array. */
  private int array(byte[] bytes, int at, int passed, int context) {
    int opener = passed == NOTHING ? size : tape.open;
    if (passed == NOTHING) {
      at = open(at, Kind.START_ARRAY);
      if (at == STOP) {
        return STOP;
      }
      passed = OPENER;
    }
    int level = depth;
    at = skipBlanks(bytes, at);
    if (passed == VALUE && bytes[at] == ',') {
      passed = COMMA;
      at++;
    }
    boolean more = passed == COMMA || (passed == OPENER && bytes[at] != ']');
    while (more && size < limit) {
      at = skipBlanks(bytes, at);
      int b = bytes[at];
      if (b == '"') {
        at = string(bytes, at);
      } else if (b <= '9') {
        at = numbers(bytes, at, limit);
        // Unconverted numbers come one at a time, and a loop of their own is easier to predict.
        while (!converts
            && at != STOP
            && size < limit
            && bytes[at] == ','
            && NumberScanner.isDigit(bytes[at + 1])) {
          at = numbers(bytes, at + 1, limit);
        }
      } else if (b == '{') {
        at = object(bytes, at, NOTHING, context);
      } else {
        at = b == '[' ? array(bytes, at, NOTHING, context) : literal(bytes, at);
      }
      if (at == STOP) {
        break;
      }
      if (bytes[at] != ',') {
        at = skipBlanks(bytes, at);
        if (bytes[at] != ',') {
          more = false;
          break;
        }
      }
      at++;
    }
    if (!more && bytes[at] == ']' && size < limit) {
      return close(at, Kind.END_ARRAY, opener);
    }
    contexts[level & (contexts.length - 1)] = context;
    return STOP;
  }

  private int open(int at, int kind) {
    if (depth == deepest) {
      return STOP;
    }
    depth++;
    add(Tape.head(at, 1, kind), Tape.NONE);
    tape.flatFrom = size;
    return at + 1;
  }

  private int close(int at, int kind, int opener) {
    if (opener != Tape.NONE) {
      tape.link(opener, size);
    }
    depth--;
    add(Tape.head(at, 1, kind));
    tape.flatFrom = size;
    return at + 1;
  }

  /**
   * Reads up to a member's value, from its name or the comma before that, when no guess was right.
   */
  private int name(int prefixStart, int at, int passed, int context) {
    byte[] bytes = window.bytes;
    if (passed == VALUE && bytes[at++] != ',') {
      return STOP;
    }
    int start = skipBlanks(bytes, at);
    if (bytes[start] != '"') {
      return STOP;
    }
    int quote = Words.endOfPlainText(bytes, start + 1);
    boolean plain = bytes[quote] == '"';
    quote = plain ? quote : validator.validate(bytes, quote, window.end);
    if (bytes[quote] != '"' || quote - start - 1 > maxNameLength) {
      return decline(start);
    }
    if (!plain) {
      tape.marks.addContinuations(start, validator.continuations);
    }
    long head =
        Tape.head(start, quote + 1 - start, Kind.NAME | (plain ? Form.PLAIN : Form.WRITTEN));
    add(head);
    int colon = bytes[quote + 1] == ' ' ? quote + 2 : quote + 1;
    if (bytes[colon] != ':') {
      return STOP;
    }
    int end = bytes[colon + 1] == ' ' ? colon + 2 : colon + 1;
    tape.marks.sawBlank |= end > quote + 2;
    nextContext = PrefixTable.after(context, PrefixTable.hash(bytes, head, depth));
    if (passed != COMMA) {
      prefixes.correct(context | passed, bytes, prefixStart, end, head, nextContext);
    }
    return end;
  }

  private int string(byte[] bytes, int start) {
    int quote = Words.endOfPlainText(bytes, start + 1);
    if (bytes[quote] != '"' || quote - start > maxStringLength) {
      return richString(bytes, start, quote);
    }
    add(Tape.head(start, quote + 1 - start, Kind.STRING | Form.PLAIN));
    return quote + 1;
  }

  /** Reads a string that is plain only up to {@code at}. */
  private int richString(byte[] bytes, int start, int at) {
    int room = converts ? Math.min(maxStringLength, MAX_TEXT - tape.text.size()) : maxStringLength;
    int stop = start + 1 + Math.min(room, window.end - start - 1);
    int quote =
        converts
            ? decoder.decode(bytes, start + 1, at, stop, tape.text)
            : validator.validate(bytes, at, stop);
    if (quote == StringDecoder.DECLINED || quote > stop || bytes[quote] != '"') {
      return decline(start);
    }
    tape.marks.addContinuations(start, converts ? decoder.continuations : validator.continuations);
    add(
        Tape.head(start, quote + 1 - start, Kind.STRING | (converts ? decoder.form : Form.WRITTEN)),
        decoder.span);
    return quote + 1;
  }

  /** Reads a number and, when converting, those that follow it until the tape has this size. */
  private int numbers(byte[] bytes, int start, int fullSize) {
    if (converts) {
      int end = row.scan(bytes, start, tape, size, fullSize);
      size = row.size;
      return end == NumberScanner.DECLINED ? STOP : end;
    }
    int end = number.measure(bytes, start);
    if (end == NumberScanner.DECLINED
        || (bytes[end] != ',' && !Literals.isDelimiter(bytes[end]))
        || end - start > maxNumberLength) {
      return STOP;
    }
    add(Tape.head(start, end - start, number.code), number.value);
    return end;
  }

  private int literal(byte[] bytes, int start) {
    int kind = Literals.kindAt(bytes, start);
    if (kind == Literals.NONE) {
      return STOP;
    }
    add(Tape.head(start, Literals.length(kind), kind));
    return start + Literals.length(kind);
  }

  /** Passes white space, but not a lone CR, nor a line break where that ends the value. */
  private int skipBlanks(byte[] bytes, int at) {
    return bytes[at] > ' ' ? at : skipSome(bytes, at);
  }

  private int skipSome(byte[] bytes, int at) {
    int b = bytes[at];
    tape.marks.sawBlank = true;
    if (b == ' ') {
      b = bytes[++at];
    }
    while (b == '\n'
        ? breakAt(at + 1)
        : b == ' ' || b == '\t' || (b == '\r' && bytes[at + 1] == '\n')) {
      at = Words.endOfSpaces(bytes, at + 1);
      b = bytes[at];
    }
    return at;
  }

  /**
   * Notes a line that starts at {@code index}, or returns false if the run has to end before it.
   */
  private boolean breakAt(int index) {
    return acrossLines && tape.marks.addBreak(index);
  }

  private void add(long head) {
    entries[size] = head;
    size += Tape.STEP;
  }

  private void add(long head, long value) {
    entries[size + 1] = value;
    add(head);
  }

  private int decline(int start) {
    declinedOffset = window.offsetOf(start);
    declinedLength = window.end - start;
    return STOP;
  }
}
