package dev.sluice.http.ingest.internal.protocol;

import static io.netty.handler.codec.http.HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The actions of one bulk request, kept for its reply in a byte for each line. */
final class BulkActions {
  static final int MAX_LINES = 1_000_000;

  enum Operation {
    INDEX,
    CREATE,
    UPDATE,
    DELETE;

    String word() {
      return name().toLowerCase(Locale.ROOT);
    }

    boolean isStored() {
      return this == INDEX || this == CREATE;
    }
  }

  /** The line is that of its document or, if it has none, its own. */
  record Action(Operation type, int line) {}

  private static final List<Operation> TYPES = List.of(Operation.values());

  /** One more than the index of the type, or 0 where no action ends. */
  private byte[] byLine = new byte[64];

  void add(Operation type, long line) {
    if (line > MAX_LINES) {
      throw new Refusal(
          REQUEST_ENTITY_TOO_LARGE,
          "a bulk request may have " + MAX_LINES + " lines; send it in parts");
    } else if (line >= byLine.length) {
      byLine = Arrays.copyOf(byLine, (int) Math.min(2 * line, MAX_LINES + 1));
    }
    byLine[(int) line] = (byte) (TYPES.indexOf(type) + 1);
  }

  Stream<Action> all() {
    return IntStream.range(0, byLine.length)
        .filter(line -> byLine[line] > 0)
        .mapToObj(line -> new Action(TYPES.get(byLine[line] - 1), line));
  }

  long heldBytes() {
    return byLine.length;
  }
}
