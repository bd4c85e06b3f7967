package dev.sluice.perf.bench;

/**
 * Completes the start of some JSON by the rule of a snapshot, for a parser that needs it whole.
 * Unlike the usual tools it looks at each character only once, and it checks nothing.
 */
final class BracketCloser {
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder closers = new StringBuilder();

  /**
   * How much of the text is whole values and opening brackets, or whole characters of a string
   * value.
   */
  private int usable;

  private boolean wantsName;
  private boolean inString;
  private boolean inEscape;
  private boolean inNumber;

  int length() {
    return text.length();
  }

  void append(String fragment) {
    for (int i = 0; i < fragment.length(); i++) {
      char c = fragment.charAt(i);
      text.append(c);
      if (inString) {
        inString = inEscape || c != '"';
        inEscape = !inEscape && c == '\\';
        usable = wantsName || inEscape ? usable : text.length();
      } else {
        outsideString(c);
      }
    }
  }

  private void outsideString(char c) {
    boolean wasInNumber = inNumber;
    inNumber = (c >= '0' && c <= '9') || c == '-' || c == '.';
    usable = wasInNumber && !inNumber ? text.length() - 1 : usable;
    switch (c) {
      case '{', '[' -> {
        closers.append(c == '{' ? '}' : ']');
        wantsName = c == '{';
        usable = text.length();
      }
      case '}', ']' -> {
        closers.setLength(closers.length() - 1);
        usable = text.length();
      }
      case ',' -> wantsName = closers.charAt(closers.length() - 1) == '}';
      case ':' -> wantsName = false;
      case '"' -> {
        inString = true;
        usable = wantsName ? usable : text.length();
      }
      case 'e' -> usable = text.length(); // The end of true or false.
      default -> {}
    }
  }

  String closed() {
    return text.substring(0, usable)
        + (inString && !wantsName ? "\"" : "")
        + new StringBuilder(closers).reverse();
  }
}
