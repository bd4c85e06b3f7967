package dev.sluice.http.ingest.internal.key;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.sink.KeyProgress;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Follows a body with a key, record by record, and tells which of them an earlier attempt has
 * stored. That it is the same body shows at the last of those, by their checksum. So nothing is
 * stored or counted before then.
 */
public final class KeyedBody {
  private final KeyProgress stored;
  private final List<RecordError> earlierErrors = new ArrayList<>(0);

  // Two polynomials make one check of 64 bits, at a small part of a digest's cost.
  private final CRC32 high = new CRC32();
  private final CRC32C low = new CRC32C();
  private final ByteBuffer unhashed = ByteBuffer.allocate(2 << 10);

  private long records;
  private long rejected;
  private boolean confirmed;

  /** The origin is whatever else is stored with the records that makes them different ones. */
  public KeyedBody(KeyProgress stored, String origin) {
    this.stored = stored;
    this.confirmed = stored.records() + stored.rejected() == 0;
    hash(origin.length(), StandardCharsets.UTF_8.encode(origin));
  }

  /**
   * Takes in a good record, and returns whether it is new. Throws a {@link Refusal} for another
   * body.
   */
  public boolean addRecord(ByteBuffer text) {
    records++;
    hash(text.remaining(), text);
    return isNew();
  }

  /**
   * The same for a bad one. Its message is left out, which another version may word differently.
   */
  public boolean addRejected(RecordError fault, @Nullable ByteBuffer text) {
    rejected++;
    hash(~fault.offset(), text == null ? ByteBuffer.allocate(0) : text);
    if (!confirmed && earlierErrors.size() < ReceiptData.MAX_ERRORS) {
      earlierErrors.add(fault);
    }
    return isNew();
  }

  private boolean isNew() {
    if (confirmed) {
      return true;
    }
    if (records + rejected == stored.records() + stored.rejected()) {
      confirmed = progress().equals(stored);
      checkConfirmed();
    }
    return false;
  }

  /** Throws a {@link Refusal} unless all that was stored under the key has come again. */
  public void checkConfirmed() {
    if (!confirmed) {
      throw Refusal.unreadable(
          "this Idempotency-Key was used for another body, of which "
              + stored.records()
              + " records are stored, so nothing of this one is; give each body a key of its own");
    }
  }

  /** What earlier attempts have stored, once it is known to be of this body. */
  public ReceiptData earlier() {
    return confirmed
        ? new ReceiptData(stored.records(), stored.rejected(), 0, earlierErrors, null)
        : ReceiptData.EMPTY;
  }

  public KeyProgress progress() {
    flush();
    return new KeyProgress(stored.key(), records, rejected, high.getValue() << 32 | low.getValue());
  }

  /** Sinks keep the checksum, so what goes into it may never change. */
  private void hash(long head, ByteBuffer text) {
    if (unhashed.remaining() < Long.BYTES) {
      flush();
    }
    unhashed.putLong(head);
    for (int at = text.position(); at < text.limit(); ) {
      int count = Math.min(unhashed.remaining(), text.limit() - at);
      unhashed.put(unhashed.position(), text, at, count).position(unhashed.position() + count);
      at += count;
      if (!unhashed.hasRemaining()) {
        flush();
      }
    }
  }

  private void flush() {
    high.update(unhashed.array(), 0, unhashed.position());
    low.update(unhashed.array(), 0, unhashed.position());
    unhashed.clear();
  }
}
