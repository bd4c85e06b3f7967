package dev.sluice.json.internal.frame;

import dev.sluice.json.internal.error.Faults;
import dev.sluice.json.internal.error.Mismatch;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Nesting;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.scan.State;
import dev.sluice.json.remedy.Remedy;
import java.util.regex.Pattern;

/**
 * Passes prose and Markdown, up to each bracket that clearly begins JSON. docs/model-output.md has
 * the rule.
 */
final class Prose implements Envelope {
  private static final Pattern THINKING = Pattern.compile("<think(?:ing)?>");
  private static final Pattern END_OF_THINKING = Pattern.compile("</think(?:ing)?>");

  private static final String FENCE = "(?:`{3,}|~{3,})";
  private static final Pattern ANY_FENCE = Pattern.compile(FENCE);
  private static final Pattern JSON_FENCE =
      Pattern.compile(FENCE + "[ \\t]*+(?i:(?:application/)?(?:x-)?(?:nd|geo)?json[5cl]?)(?!\\w)");
  private static final Pattern OTHER_FENCE =
      Pattern.compile(FENCE + "(?=[ \\t]*+\\w[^`\\r\\n]*+[\\r\\n])");
  private static final Pattern CLOSING_FENCE = Pattern.compile(FENCE + "(?=[ \\t]*+[\\r\\n])");

  private static final String ARRAY = "(?:\\[\\s*+)";
  private static final Pattern ARRAYS = Pattern.compile(ARRAY + "++");
  private static final String SCALAR =
      "(?:-?\\d++(?:\\.\\d++)?(?:[eE][+-]?\\d++)?|true|false|null)";
  private static final Pattern OBJECT_WITH_NAME = Pattern.compile(ARRAY + "*+\\{\\s*+\"");
  private static final Pattern OTHER_VALUE =
      Pattern.compile(ARRAY + "*+\\{\\s*+}|" + ARRAY + "++(?:[\"\\]]|" + SCALAR + "\\s*+[,\\]])");
  private static final Pattern FOOTNOTE_OR_CHECK_BOX = Pattern.compile("\\[(?:\\d++| )]");
  private static final Pattern FOOTNOTE_TO_END_OF_LINE =
      Pattern.compile("\\[\\d++][ \\t.]*+(?:[\\r\\n]|\\z)");

  /** An interval such as {@code [0, 1)}, or the text of a link that begins with a quotation. */
  private static final Pattern INTERVAL_OR_LINK =
      Pattern.compile(
          "\\[(?:" + SCALAR + ", ?" + SCALAR + "\\)|\"[^\"\\\\\\r\\n]*+\" *+(?:[^\\s,\\]]|]\\())");

  private static final Pattern EMPTY_CODE = Pattern.compile("(?:\\[]|\\{})`");

  /** An object or array as JavaScript or Python would write it. */
  private static final Pattern LOOSE_VALUE =
      Pattern.compile(
          ARRAY
              + "*+\\{\\s*+(?:'|/[/*]|[\\w$\\x80-\\xff-]++\\s*+:)|"
              + ARRAY
              + "++(?:'|(?:"
              + SCALAR
              + "\\s*+)?/[/*]|(?:None|True|False|NaN|-?Infinity|[+.]\\d[\\d.]*+|0x\\w++)\\s*+,)");

  /** Instead of a length to pass: a value begins here. */
  private static final int VALUE = 0;

  private enum Block {
    TEXT,
    JSON,
    OTHER_LANGUAGE,
    THINKING
  }

  private final Window window;
  private final LineCounter lines;
  private final Nesting nesting;
  private final Faults faults;
  private final Lookahead ahead;
  private final boolean readsLooseValues;

  private Block block = Block.TEXT;

  /** The mark that opened the block. */
  private String opener = "";

  /** Where that mark ends. */
  private long blockOffset;

  private int previous = '\n';

  /** The last byte of this line that is not blank, or a line feed if it has none. */
  private int lastVisible = '\n';

  /** Whether this line so far has only what marks a quotation or an item of a list. */
  private boolean inMargin = true;

  private final LooseValue loose = new LooseValue();
  private boolean sawLooseValue;

  /** Where the latest value starts, or -1 before the first. */
  private long valueOffset = -1;

  Prose(Window window, LineCounter lines, Nesting nesting, Faults faults, Settings settings) {
    this.window = window;
    this.lines = lines;
    this.nesting = nesting;
    this.faults = faults;
    this.ahead = new Lookahead(window);
    this.readsLooseValues =
        settings.extensions().stream()
            .anyMatch(extension -> extension != Extension.CONTROL_CHARACTERS);
  }

  @Override
  public boolean skip() {
    if (nesting.depth > 0 || window.offsetOf(window.position) == valueOffset) {
      return true;
    }
    nesting.state = State.ROOT;
    int at = window.position;
    while (at < window.end) {
      ahead.moveTo(at);
      int length = measure(window.bytes[at]);
      if (ahead.isWaiting() || length == VALUE) {
        lines.advanceTo(at);
        return !ahead.isWaiting() && beginValue();
      }
      for (int end = at + length; at < end; at++) {
        pass(window.bytes[at]);
      }
    }
    lines.advanceTo(at);
    if (window.isFinal() && valueOffset < 0) {
      Remedy remedy = sawLooseValue ? faults.allow(Extension.JSON5) : null;
      throw faults.malformed(
          at, new Mismatch("an object or an array", "no JSON in the text", remedy));
    }
    return window.isFinal();
  }

  private boolean beginValue() {
    valueOffset = window.offsetOf(window.position);
    pass('}');
    return true;
  }

  /**
   * Returns how many bytes to pass from {@code b} on. Nothing changes if the lookahead has to wait.
   */
  private int measure(int b) {
    if (b == '`' || b == '~') {
      return atFence();
    } else if (b == '<' && block == Block.TEXT && previous != '`' && ahead.sees(THINKING)) {
      return enter(Block.THINKING);
    } else if (b == '<' && block == Block.THINKING && ahead.sees(END_OF_THINKING)) {
      return enter(Block.TEXT);
    } else if (block == Block.THINKING || block == Block.OTHER_LANGUAGE) {
      return 1;
    } else if (loose.takes(b)) {
      return 1;
    }
    return b == '{' || b == '[' ? atBracket() : 1;
  }

  private int atFence() {
    if (block == Block.JSON) {
      return ahead.sees(ANY_FENCE) ? enter(Block.TEXT) : 1;
    } else if (block == Block.THINKING || !inMargin) {
      return 1;
    } else if (block == Block.OTHER_LANGUAGE) {
      return ahead.sees(CLOSING_FENCE) && ahead.match().startsWith(opener) ? enter(Block.TEXT) : 1;
    } else if (ahead.sees(JSON_FENCE)) {
      return enter(Block.JSON);
    }
    return ahead.sees(OTHER_FENCE) ? enter(Block.OTHER_LANGUAGE) : 1;
  }

  private int enter(Block next) {
    block = next;
    opener = ahead.match();
    loose.end();
    blockOffset = window.offsetOf(ahead.start()) + opener.length();
    return opener.length();
  }

  private int atBracket() {
    boolean startsLine = lastVisible == '\n';
    boolean standsApart = startsLine || lastVisible == ':';
    if ((block == Block.JSON && (startsLine || window.offsetOf(ahead.start()) <= blockOffset + 1))
        || ahead.sees(OBJECT_WITH_NAME)) {
      return VALUE;
    } else if (isIndex()
        || (previous == '`' && ahead.sees(EMPTY_CODE))
        || (!standsApart && ahead.sees(INTERVAL_OR_LINK))) {
      return 1;
    } else if (ahead.sees(FOOTNOTE_OR_CHECK_BOX)) {
      return standsApart && ahead.sees(FOOTNOTE_TO_END_OF_LINE) ? VALUE : 1;
    } else if (ahead.sees(LOOSE_VALUE)) {
      return readsLooseValues ? VALUE : beginLooseValue();
    }
    // In doubt, an error is better than a fragment. But a bracket may end a sentence after the
    // JSON.
    if (ahead.sees(OTHER_VALUE)
        || (ahead.ranOut() && (ahead.isFull() || startsLine || valueOffset < 0))) {
      return VALUE;
    }
    return ahead.sees(ARRAYS) ? ahead.match().length() : 1;
  }

  private int beginLooseValue() {
    sawLooseValue = true;
    loose.begin();
    return 1;
  }

  /** As in {@code row[0]}, {@code int[]} or {@code interface{}}. */
  private boolean isIndex() {
    return previous == ']'
        || previous == ')'
        || previous == '_'
        || (previous > 0 && Character.isLetterOrDigit(previous));
  }

  private void pass(int b) {
    if (LineCounter.isBreak(b)) {
      lastVisible = '\n';
      inMargin = true;
    } else if (!LineCounter.isBlank(b)) {
      lastVisible = b;
      inMargin &= ">-*+.)0123456789".indexOf(b) >= 0;
    }
    previous = b;
  }
}
