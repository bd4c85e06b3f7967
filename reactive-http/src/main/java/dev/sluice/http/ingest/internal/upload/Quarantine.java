package dev.sluice.http.ingest.internal.upload;

import static dev.sluice.http.ingest.internal.receipt.ReceiptFormat.member;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.ingest.internal.receipt.RecordError;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;

/** Writes the line that the quarantine keeps for a bad record. */
record Quarantine(String stream, int maxLineLength) {
  private static final int MOST_KEPT = 1 << 20;

  /** More than an entry without its record can take. Every sink must store a line this long. */
  static final int ENVELOPE = 4 << 10;

  /** The entry for a record that has no known end, or that there is no room for. */
  byte[] entry(RecordError fault) {
    return end(begin(fault));
  }

  /** The entry for a record, of which the bytes may be only the start. */
  byte[] entry(RecordError fault, ByteBuffer bytes, boolean whole) {
    JsonWriter out = begin(fault);
    writeContent(out, bytes, whole);
    return end(out);
  }

  private JsonWriter begin(RecordError fault) {
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    out.write(JsonToken.START_OBJECT);
    member(out, "time", new JsonToken.StringValue(Instant.now().toString()));
    member(out, "stream", new JsonToken.StringValue(stream));
    ReceiptFormat.members(out, fault);
    return out;
  }

  private static byte[] end(JsonWriter out) {
    out.write(JsonToken.END_OBJECT);
    byte[] line = new byte[out.size()];
    out.take().get(line);
    return line;
  }

  /** Neither form more than doubles the bytes, which is what keeps the line within its limit. */
  private void writeContent(JsonWriter out, ByteBuffer bytes, boolean allThere) {
    int room = Math.max(0, Math.min(MOST_KEPT, (maxLineLength - ENVELOPE) / 2));
    boolean whole = allThere && bytes.remaining() <= room;
    byte[] kept = new byte[Math.min(room, bytes.remaining())];
    bytes.get(kept);
    member(out, "whole", whole ? JsonToken.TRUE : JsonToken.FALSE);
    String text = new String(kept, UTF_8);
    if (text.chars().allMatch(Quarantine::isPlain)) {
      member(out, "text", new JsonToken.StringValue(text));
    } else {
      member(out, "base64", new JsonToken.StringValue(Base64.getEncoder().encodeToString(kept)));
    }
  }

  /** Decoding puts U+FFFD in place of whatever is not UTF-8. */
  private static boolean isPlain(int c) {
    return (c >= ' ' && c != 0xFFFD) || c == '\t' || c == '\n' || c == '\r';
  }
}
