package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.remedy.Remedy;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What became of an upload. It is immutable.
 *
 * <pre>{@code
 * Receipt total = client.send(bytes, options).reduce(Receipt.EMPTY, Receipt::plus).block();
 * System.out.println(total.accepted() + " stored");
 * }</pre>
 */
public final class Receipt {
  /** The receipt for an upload of nothing. */
  public static final Receipt EMPTY = new Receipt(0, 0, List.of(), null);

  static final int MAX_ERRORS = 100;

  private final long accepted;
  private final long rejected;
  private final List<Fault> errors;
  private final @Nullable String message;

  Receipt(long accepted, long rejected, List<Fault> errors, @Nullable String message) {
    this.accepted = accepted;
    this.rejected = rejected;
    this.errors = List.copyOf(errors.subList(0, Math.min(errors.size(), MAX_ERRORS)));
    this.message = message;
  }

  /** Returns how many records are durable. They are the first good ones sent. */
  public long accepted() {
    return accepted;
  }

  /** Returns how many records were bad. */
  public long rejected() {
    return rejected;
  }

  /** Returns what was wrong with those, or with the first 100 of them. */
  public List<Fault> errors() {
    return errors;
  }

  /** Returns why the upload was refused or stopped, or nothing if it succeeded. */
  public Optional<String> message() {
    return Optional.ofNullable(message);
  }

  /** Returns the receipt for this upload and a later one together, with the latest message. */
  public Receipt plus(Receipt later) {
    return new Receipt(
        accepted + later.accepted,
        rejected + later.rejected,
        Stream.concat(errors.stream(), later.errors.stream()).toList(),
        later.message == null ? message : later.message);
  }

  /** Returns this receipt as that of an upload which stopped for this reason. */
  public Receipt withMessage(String reason) {
    return new Receipt(accepted, rejected, errors, requireNonNull(reason, "reason"));
  }

  /** Returns the receipt as the endpoint sends it: one line of JSON, without a line feed. */
  public String toJson() {
    return ReceiptFormat.write(this);
  }

  /** Returns the same as {@link #toJson}. */
  @Override
  public String toString() {
    return toJson();
  }

  /** What is wrong with one record, and where in the decompressed input. */
  public static final class Fault {
    private final long line;
    private final long column;
    private final long offset;
    private final String message;

    Fault(long line, long column, long offset, String message) {
      this.line = line;
      this.column = column;
      this.offset = offset;
      this.message = message;
    }

    static Fault of(JsonException error, Function<Remedy, String> advice) {
      return at(error.location(), error.reason(advice));
    }

    static Fault at(JsonLocation place, String message) {
      return new Fault(place.line(), place.column(), place.offset(), message);
    }

    /** Returns the line, counted from 1. */
    public long line() {
      return line;
    }

    /** Returns the column, counted in code points from 1. */
    public long column() {
      return column;
    }

    /** Returns how many bytes come before the place. */
    public long offset() {
      return offset;
    }

    /** Returns the cause, and the remedy if there is one. It may quote the input. */
    public String message() {
      return message;
    }

    /** Returns {@code LINE:COLUMN: message}. */
    @Override
    public String toString() {
      return line + ":" + column + ": " + message;
    }
  }
}
