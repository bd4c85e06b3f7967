package dev.sluice.json.internal.scan;

/** What the grammar expects next. These are ints for the reason that {@link Kind} gives. */
public final class State {
  /** A top-level value. */
  public static final int ROOT = 0;

  /** An array's first element, or its end. */
  public static final int FIRST_ELEMENT = 1;

  /** An element, after a comma. */
  static final int ELEMENT = 2;

  /** A member's value, after the colon. */
  static final int MEMBER_VALUE = 3;

  /** An object's first name, or its end. */
  public static final int FIRST_NAME = 4;

  /** A name, after a comma. */
  static final int NAME = 5;

  /** A colon. */
  static final int AFTER_NAME = 6;

  /** A comma, or the array's end. */
  static final int AFTER_ELEMENT = 7;

  /** A comma, or the object's end. */
  static final int AFTER_MEMBER = 8;

  /** Whatever the framing puts after a top-level value. */
  public static final int AFTER_ROOT = 9;

  private State() {}

  public static boolean wantsValue(int state) {
    return state <= MEMBER_VALUE;
  }

  public static boolean wantsName(int state) {
    return state == FIRST_NAME || state == NAME;
  }

  static boolean isInObject(int state) {
    return (state >= MEMBER_VALUE && state <= AFTER_NAME) || state == AFTER_MEMBER;
  }

  /** Whether {@code b} is the comma or colon that is due in {@code state}. */
  public static boolean isSeparatedBy(int state, int b) {
    return state == AFTER_NAME
        ? b == ':'
        : b == ',' && (state == AFTER_ELEMENT || state == AFTER_MEMBER);
  }

  /** Whether {@code b}, in {@code state}, closes a container straight after a comma. */
  public static boolean isTrailingComma(int state, int b) {
    return (state == ELEMENT && b == ']') || (state == NAME && b == '}');
  }

  /** The state that follows a value read in {@code state}, or after the separator that is due. */
  public static int afterValue(int state) {
    return isInObject(state)
        ? AFTER_MEMBER
        : state == ROOT || state == AFTER_ROOT ? AFTER_ROOT : AFTER_ELEMENT;
  }

  /** What a message says was expected in {@code state}. */
  public static String expectation(int state) {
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
