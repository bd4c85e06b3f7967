package dev.sluice.json;

/**
 * What the grammar expects next. These are ints rather than an enum because one is stored for every
 * token, and storing a reference costs a garbage collector's barrier.
 */
final class State {
  /** A top-level value. */
  static final int ROOT = 0;

  /** An array's first element, or its end. */
  static final int FIRST_ELEMENT = 1;

  /** An element, after a comma. */
  static final int ELEMENT = 2;

  /** A member's value, after the colon. */
  static final int MEMBER_VALUE = 3;

  /** An object's first name, or its end. */
  static final int FIRST_NAME = 4;

  /** A name, after a comma. */
  static final int NAME = 5;

  /** A colon. */
  static final int AFTER_NAME = 6;

  /** A comma, or the array's end. */
  static final int AFTER_ELEMENT = 7;

  /** A comma, or the object's end. */
  static final int AFTER_MEMBER = 8;

  /** Whatever the framing puts after a top-level value. */
  static final int AFTER_ROOT = 9;

  /** Added to a state while the slow path is in the middle of something. */
  static final int SUSPENDED = 16;

  private State() {}

  static boolean wantsValue(int state) {
    return state <= MEMBER_VALUE;
  }

  static boolean wantsName(int state) {
    return state == FIRST_NAME || state == NAME;
  }

  static boolean isInObject(int state) {
    return (state >= MEMBER_VALUE && state <= AFTER_NAME) || state == AFTER_MEMBER;
  }

  /** Whether {@code b} is the comma or colon that is due in {@code state}. */
  static boolean isSeparatedBy(int state, int b) {
    return state == AFTER_NAME
        ? b == ':'
        : b == ',' && (state == AFTER_ELEMENT || state == AFTER_MEMBER);
  }

  /** Whether {@code b}, in {@code state}, closes a container straight after a comma. */
  static boolean isTrailingComma(int state, int b) {
    return (state == ELEMENT && b == ']') || (state == NAME && b == '}');
  }

  /** Whether {@code b}, in {@code state}, closes a container as RFC 8259 allows. */
  static boolean isClosedBy(int state, int b) {
    return b == '}'
        ? state == AFTER_MEMBER || state == FIRST_NAME
        : b == ']' && (state == AFTER_ELEMENT || state == FIRST_ELEMENT);
  }

  /** The state that follows a value read in {@code state}. */
  static int afterValue(int state) {
    return state == MEMBER_VALUE ? AFTER_MEMBER : state == ROOT ? AFTER_ROOT : AFTER_ELEMENT;
  }

  /** What a message says was expected in {@code state}. */
  static String expectation(int state) {
    return switch (state) {
      case FIRST_ELEMENT -> "a value or ']'";
      case FIRST_NAME -> "a name or '}'";
      case NAME -> "a name";
      case AFTER_NAME -> "':'";
      case AFTER_ELEMENT -> "',' or ']'";
      case AFTER_MEMBER -> "',' or '}'";
      default -> "a value";
    };
  }
}
