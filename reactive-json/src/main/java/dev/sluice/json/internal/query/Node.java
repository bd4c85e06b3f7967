package dev.sluice.json.internal.query;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.input.LineCounter;
import dev.sluice.json.internal.input.Window;
import dev.sluice.json.internal.input.Words;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.value.StringDecoder;
import dev.sluice.json.internal.value.Text;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A value within a record, as the place where it starts. The bytes are known to be valid, so
 * finding a child only counts brackets, and a filter needs no memory beyond the record's.
 */
public final class Node {
  public enum Type {
    OBJECT,
    ARRAY,
    STRING,
    NUMBER,
    LITERAL
  }

  private final byte[] bytes;
  private final int start;

  private Node(byte[] bytes, int start) {
    this.bytes = bytes;
    this.start = start;
  }

  public static Node of(JsonRecord record) {
    WholeValue value =
        RecordAccess.valueOf(RecordAccess.isStrict(record) ? record : record.compact());
    return new Node(value.bytes(), value.from());
  }

  /** The text must be valid. */
  public static Node of(String json) {
    byte[] bytes = json.getBytes(StandardCharsets.UTF_8);
    return new Node(Arrays.copyOf(bytes, bytes.length + Window.PADDING), 0);
  }

  public Type type() {
    return switch (bytes[start]) {
      case '{' -> Type.OBJECT;
      case '[' -> Type.ARRAY;
      case '"' -> Type.STRING;
      case 't', 'f', 'n' -> Type.LITERAL;
      default -> Type.NUMBER;
    };
  }

  boolean isContainer() {
    return opens(bytes[start]);
  }

  /** A string's text, or a number or literal as it is written. */
  String text(WorkBudget work) {
    int end = endOfValue(bytes, start);
    work.spend(end - start);
    return bytes[start] == '"' ? decode(bytes, start, end) : Text.ascii(bytes, start, end - start);
  }

  /** How many members or elements a container has. */
  public long size(WorkBudget work) {
    long size = 0;
    for (Children children = children(work); children.next(); ) {
      size++;
    }
    return size;
  }

  Children children(WorkBudget work) {
    return new Children(bytes, start, work);
  }

  /** Steps through a container's members or elements. */
  static final class Children {
    private final byte[] bytes;
    private final boolean named;
    private final WorkBudget work;
    private boolean begun;
    private int nameStart;
    private int nameEnd;
    private int at;

    private Children(byte[] bytes, int opener, WorkBudget work) {
      this.bytes = bytes;
      this.named = bytes[opener] == '{';
      this.work = work;
      this.at = opener + 1;
    }

    boolean next() {
      int from = at;
      at = afterBlanks(begun ? endOfValue(bytes, at) : at);
      begun = true;
      boolean more = !closes(bytes[at]);
      if (more) {
        at = bytes[at] == ',' ? afterBlanks(at + 1) : at;
        if (named) {
          nameStart = at;
          nameEnd = endOfString(bytes, at + 1);
          at = afterBlanks(afterBlanks(nameEnd) + 1);
        }
      }
      work.spend(WorkBudget.STEP + at - from);
      return more;
    }

    Node value() {
      return new Node(bytes, at);
    }

    String name() {
      return decode(bytes, nameStart, nameEnd);
    }

    boolean hasName(String name) {
      int written = nameEnd - nameStart - 2;
      return Words.endOfPlainText(bytes, nameStart + 1) == nameEnd - 1
          ? Text.equalsAscii(name, bytes, nameStart + 1, written)
          : written > name.length() && name().equals(name);
    }

    private int afterBlanks(int from) {
      while (LineCounter.isBlank(bytes[from])) {
        from = Words.endOfSpaces(bytes, from + 1);
      }
      return from;
    }
  }

  private static String decode(byte[] bytes, int quote, int end) {
    return requireNonNull(StringDecoder.textOf(bytes, quote + 1, end - 1));
  }

  private static int endOfValue(byte[] bytes, int at) {
    if (bytes[at] == '"') {
      return endOfString(bytes, at + 1);
    } else if (!opens(bytes[at])) {
      while (bytes[at] > ' ' && bytes[at] != ',' && !closes(bytes[at])) {
        at++;
      }
      return at;
    }
    int depth = 0;
    do {
      int b = bytes[at++];
      if (b == '"') {
        at = endOfString(bytes, at);
      } else if (b <= ' ') {
        at = Words.endOfSpaces(bytes, at);
      } else {
        depth += opens(b) ? 1 : closes(b) ? -1 : 0;
      }
    } while (depth > 0);
    return at;
  }

  /** The index after the closing quote of the string whose text starts at {@code at}. */
  private static int endOfString(byte[] bytes, int at) {
    at = Words.quoteOrBackslash(bytes, at);
    while (bytes[at] != '"') {
      at = Words.quoteOrBackslash(bytes, at + 2);
    }
    return at + 1;
  }

  // A square bracket differs from its curly twin in this one bit.

  private static boolean opens(int b) {
    return (b | 0x20) == '{';
  }

  private static boolean closes(int b) {
    return (b | 0x20) == '}';
  }

  /** Nodes are equal if they are spelled the same, which is how paths compare their literals. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Node that && toString().equals(that.toString());
  }

  @Override
  public int hashCode() {
    return toString().hashCode();
  }

  @Override
  public String toString() {
    return Text.utf8(bytes, start, endOfValue(bytes, start));
  }
}
