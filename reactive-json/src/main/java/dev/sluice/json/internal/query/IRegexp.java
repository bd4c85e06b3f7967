package dev.sluice.json.internal.query;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a pattern against I-Regexp (RFC 9485), spells it for RE2, and measures it. */
public final class IRegexp {
  /** The most characters and classes that a pattern may have, once its counts are written out. */
  private static final int MAX_SIZE = 1000;

  private static final int MAX_NESTING = 32;

  public static final String BOUNDS =
      "at most "
          + MAX_SIZE
          + " characters with its counts written out, in "
          + MAX_NESTING
          + " levels of groups";

  private static final int END = -1;
  private static final Set<String> CATEGORIES =
      Set.of(
          "L Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps Z Zl Zp Zs S Sc Sk Sm So C Cc Cf Co"
              .split(" "));

  private static final class Malformed extends Exception {
    private static final long serialVersionUID = 1L;

    Malformed() {
      super(null, null, /* enableSuppression= */ false, /* writableStackTrace= */ false);
    }
  }

  private final String source;
  private final StringBuilder re2 = new StringBuilder();
  private int at;
  private long size;
  private boolean tooLarge;

  private IRegexp(String source) {
    this.source = source;
  }

  /** Returns null if the text is no I-Regexp. */
  public static @Nullable IRegexp parse(String source) {
    IRegexp regexp = new IRegexp(source);
    try {
      regexp.size = regexp.branches(0);
      return regexp.peek() == END ? regexp : null;
    } catch (Malformed e) {
      return regexp.tooLarge ? regexp : null;
    }
  }

  public boolean isTooLarge() {
    return tooLarge;
  }

  long size() {
    return size;
  }

  String inRe2() {
    return re2.toString();
  }

  private long branches(int nesting) throws Malformed {
    long total = 0;
    while (peek() != END && peek() != ')') {
      total += copy('|') ? 1 : quantified(atom(nesting));
      requireSmall(total <= MAX_SIZE);
    }
    return total;
  }

  private long atom(int nesting) throws Malformed {
    int c = next();
    if (c == '(') {
      requireSmall(nesting < MAX_NESTING);
      re2.append("(?:");
      long inner = branches(nesting + 1);
      require(copy(')'));
      return Math.max(inner, 1);
    } else if (c == '.') {
      re2.append("[^\\n\\r]");
    } else if (c == '[') {
      characterClass();
    } else if (c == '\\') {
      re2.append('[');
      escape();
      re2.append(']');
    } else {
      // ^ and $ stay anchors, as they do in the mappings of section 5 and in the compliance suite.
      require("*+?{}]".indexOf(c) < 0);
      re2.appendCodePoint(c);
    }
    return 1;
  }

  private long quantified(long atom) throws Malformed {
    if (copy('*') || copy('+') || copy('?')) {
      return atom + 1;
    } else if (!copy('{')) {
      return atom;
    }
    long most = count();
    if (copy(',') && peek() != '}') {
      most = count();
    }
    require(copy('}'));
    return most > 1 ? atom * most : atom + 1;
  }

  private long count() throws Malformed {
    int start = at;
    long value = 0;
    while (peek() >= '0' && peek() <= '9') {
      value = value * 10 + next() - '0';
      requireSmall(value <= MAX_SIZE);
    }
    require(at > start);
    re2.append(value);
    return value;
  }

  private void characterClass() throws Malformed {
    re2.append('[');
    copy('^');
    for (boolean first = true; first || !copy(']'); first = false) {
      if (peek() == '-') {
        require(first || source.startsWith("-]", at));
        literal(next());
      } else if (member() && peek() == '-' && !source.startsWith("-]", at)) {
        copy('-');
        require(member());
      }
      requireSmall(re2.length() <= 64 * MAX_SIZE);
    }
  }

  /** Reads a character or a category in a class, and returns whether it was a character. */
  private boolean member() throws Malformed {
    int c = next();
    if (c == '\\') {
      return escape();
    }
    require("-[]".indexOf(c) < 0);
    literal(c);
    return true;
  }

  /** Does the same after a backslash. What it writes must stand in a class. */
  private boolean escape() throws Malformed {
    int c = next();
    if (c == 'p' || c == 'P') {
      category(c == 'P');
      return false;
    }
    int control = "nrt".indexOf(c);
    require(control >= 0 || "()*+-.?[\\]^{|}".indexOf(c) >= 0);
    literal(control >= 0 ? "\n\r\t".charAt(control) : c);
    return true;
  }

  private void category(boolean complement) throws Malformed {
    int close = source.indexOf('}', at);
    require(next() == '{' && close > 0);
    String name = source.substring(at, close);
    at = close + 1;
    if (name.equals("Cn")) {
      re2.append(complement ? Unassigned.OTHERS : Unassigned.RANGES);
      requireSmall(re2.length() <= 64 * MAX_SIZE);
    } else {
      require(CATEGORIES.contains(name));
      re2.append(complement ? "\\P{" : "\\p{").append(name).append('}');
    }
  }

  /** The one category that RE2 has no name for. */
  private static final class Unassigned {
    static final String RANGES = ranges(true);
    static final String OTHERS = ranges(false);

    private static String ranges(boolean unassigned) {
      StringBuilder ranges = new StringBuilder();
      for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
        int first = c;
        while (c <= Character.MAX_CODE_POINT && Character.isDefined(c) != unassigned) {
          c++;
        }
        if (c > first) {
          ranges.append("\\x{%x}-\\x{%x}".formatted(first, c - 1));
        }
      }
      return ranges.toString();
    }
  }

  private void literal(int c) {
    re2.append("\\x{").append(Integer.toHexString(c)).append('}');
  }

  private int peek() {
    return at < source.length() ? source.codePointAt(at) : END;
  }

  private int next() throws Malformed {
    int c = peek();
    require(c != END && Character.getType(c) != Character.SURROGATE);
    at += Character.charCount(c);
    return c;
  }

  private boolean copy(char c) {
    boolean there = peek() == c;
    if (there) {
      re2.append(source.charAt(at++));
    }
    return there;
  }

  private void requireSmall(boolean small) throws Malformed {
    tooLarge |= !small;
    require(small);
  }

  private static void require(boolean holds) throws Malformed {
    if (!holds) {
      throw new Malformed();
    }
  }
}
