package dev.sluice.http.ingest;

import static dev.sluice.http.ingest.ReceiptFormat.member;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** Writes the line that the quarantine keeps for a bad record. */
record Quarantine(String stream, int maxLineLength) {
  private static final int MOST_KEPT = 1 << 20;

  /** More than all the other members can take. */
  private static final int ENVELOPE = 4 << 10;

  /** The record is null where the error ended the reading, so that it has no known end. */
  byte[] entry(Fault fault, @Nullable BadRecord record) {
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    out.write(JsonToken.START_OBJECT);
    member(out, "time", new JsonToken.StringValue(Instant.now().toString()));
    member(out, "stream", new JsonToken.StringValue(stream));
    ReceiptFormat.members(out, fault);
    if (record != null) {
      writeContent(out, record);
    }
    out.write(JsonToken.END_OBJECT);
    byte[] line = new byte[out.size()];
    out.take().get(line);
    return line;
  }

  /** Neither form more than doubles the bytes, which is what keeps the line within its limit. */
  private void writeContent(JsonWriter out, BadRecord record) {
    ByteBuffer bytes = record.bytes();
    int room = Math.max(0, Math.min(MOST_KEPT, (maxLineLength - ENVELOPE) / 2));
    boolean whole = record.isWhole() && bytes.remaining() <= room;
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
