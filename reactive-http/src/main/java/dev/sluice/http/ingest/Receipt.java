package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import java.util.List;
import java.util.Optional;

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
  public static final Receipt EMPTY = new Receipt(ReceiptData.EMPTY);

  private final ReceiptData data;

  Receipt(ReceiptData data) {
    this.data = data;
  }

  /** Returns how many records are durable. They are the first good ones sent. */
  public long accepted() {
    return data.accepted();
  }

  /** Returns how many records were bad. */
  public long rejected() {
    return data.rejected();
  }

  /** Returns what was wrong with those, or with the first 100 of them. */
  public List<Fault> errors() {
    return data.errors().stream().map(Fault::new).toList();
  }

  /**
   * Returns in how many top-level values the path in {@code ?select=} matched nothing. They are not
   * stored. Under {@code on_unmatched=reject} they count as {@linkplain #rejected bad} instead.
   */
  public long unmatched() {
    return data.unmatched();
  }

  /** Returns why the upload was refused or stopped, or nothing if it succeeded. */
  public Optional<String> message() {
    return Optional.ofNullable(data.message());
  }

  /** Returns the receipt for this upload and a later one together, with the latest message. */
  public Receipt plus(Receipt later) {
    return new Receipt(data.plus(later.data));
  }

  /** Returns this receipt as that of an upload which stopped for this reason. */
  public Receipt withMessage(String reason) {
    return new Receipt(data.withMessage(requireNonNull(reason, "reason")));
  }

  /** Returns the receipt as the endpoint sends it: one line of JSON, without a line feed. */
  public String toJson() {
    return ReceiptFormat.write(data);
  }

  /** Returns the same as {@link #toJson}. */
  @Override
  public String toString() {
    return toJson();
  }

  /** What is wrong with one record, and where in the decompressed input. */
  public static final class Fault {
    private final RecordError error;

    private Fault(RecordError error) {
      this.error = error;
    }

    /** Returns the line, counted from 1. */
    public long line() {
      return error.line();
    }

    /** Returns the column, counted in code points from 1. */
    public long column() {
      return error.column();
    }

    /** Returns how many bytes come before the place. */
    public long offset() {
      return error.offset();
    }

    /** Returns the cause, and the remedy if there is one. It may quote the input. */
    public String message() {
      return error.message();
    }

    /** Returns {@code LINE:COLUMN: message}. */
    @Override
    public String toString() {
      return line() + ":" + column() + ": " + message();
    }
  }
}
