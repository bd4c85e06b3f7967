package dev.sluice.http.ingest.internal.record;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.receipt.Remedies;
import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.remedy.Remedy;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Something that is not to be stored as a record, and why.
 *
 * @param errorPlace where in it the fault is
 * @param text what there is of it, or null if it was never held whole
 */
public record RejectedRecord(
    JsonLocation start,
    JsonLocation errorPlace,
    Reason reason,
    @Nullable ByteBuffer text,
    boolean whole) {

  private static final int ESCAPE = 0x1B;

  /** The cause, with any remedy in the words that the advice gives it. */
  public interface Reason {
    String with(Function<Remedy, String> advice);
  }

  public static RejectedRecord of(BadRecord bad) {
    JsonException error = bad.error();
    return new RejectedRecord(
        bad.location(), error.location(), error::reason, bad.bytes(), bad.isWhole());
  }

  /** Valid JSON that its sender did not mean as a record. */
  public static RejectedRecord of(JsonRecord value, Reason reason) {
    return new RejectedRecord(
        value.location(), value.location(), reason, value.bytes(), /* whole= */ true);
  }

  public static RejectedRecord at(JsonLocation start, Reason reason) {
    return new RejectedRecord(start, start, reason, null, /* whole= */ false);
  }

  static Reason because(String cause, Remedy remedy) {
    return advice -> Remedies.append(cause, advice.apply(remedy));
  }

  @Override
  public @Nullable ByteBuffer text() {
    return text == null ? null : text.slice();
  }

  public RecordError error(Function<Remedy, String> advice) {
    return RecordError.at(errorPlace, reason.with(advice));
  }

  /** Whether it has control characters and is not text. Text may have one flaw, but not both. */
  public boolean isBinary(Charset named) {
    ByteBuffer bytes = text();
    return bytes != null
        && IntStream.range(0, bytes.limit())
            .map(bytes::get)
            .anyMatch(b -> b >= 0 && b < ' ' && b != '\t' && b != ESCAPE)
        && UTF_8
            .decode(bytes)
            .chars()
            .anyMatch(
                c ->
                    c == 0xFFFD
                        || (c > '~' && !named.equals(UTF_8))); // In most others, any bytes decode.
  }
}
