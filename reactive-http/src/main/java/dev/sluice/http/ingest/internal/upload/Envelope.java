package dev.sluice.http.ingest.internal.upload;

import static dev.sluice.http.ingest.internal.receipt.ReceiptFormat.member;
import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.sluice.http.ingest.internal.request.KeptHeaders;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonWriter;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Wraps each of one upload's records in an object that says when it came, and from whom. */
public final class Envelope {
  /** About the most that it adds. Escapes can make it more, and then a sink may refuse the line. */
  public static final int ROOM = KeptHeaders.MAX_LENGTH + 1024;

  private static final DateTimeFormatter MILLISECONDS =
      new DateTimeFormatterBuilder().appendInstant(3).toFormatter(Locale.ROOT);
  private static final byte[] LAST_NAME = ",\"record\":".getBytes(US_ASCII);

  /** A sender of bare lines is known only once its first line has come. */
  private final Supplier<Sender> sender;

  private long time;
  private byte[] start = {};

  Envelope(Supplier<Sender> sender) {
    this.sender = sender;
  }

  /**
   * What tells two senders' equal records apart, and stays the same when one of them tries again.
   */
  String origin() {
    Sender from = sender.get();
    return Stream.of(from.identity(), from.headers().get("ce-source"), from.headers().get("ce-id"))
        .map(part -> Objects.toString(part, ""))
        .collect(Collectors.joining("\n"));
  }

  byte[] wrap(JsonRecord record) {
    long now = System.currentTimeMillis();
    if (now != time) {
      time = now;
      start = start(sender.get(), now);
    }
    JsonRecord compact = record.compact();
    byte[] line = Arrays.copyOf(start, start.length + compact.length() + 1);
    compact.copyTo(line, start.length);
    line[line.length - 1] = '}';
    return line;
  }

  private static byte[] start(Sender from, long now) {
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    out.write(JsonToken.START_OBJECT);
    member(out, "time", new JsonToken.StringValue(MILLISECONDS.format(Instant.ofEpochMilli(now))));
    if (from.address() != null) {
      member(out, "address", new JsonToken.StringValue(from.address()));
    }
    if (from.identity() != null) {
      member(out, "identity", new JsonToken.StringValue(from.identity()));
    }
    if (!from.headers().isEmpty()) {
      member(out, "headers", JsonToken.START_OBJECT);
      from.headers().forEach((name, value) -> member(out, name, new JsonToken.StringValue(value)));
      out.write(JsonToken.END_OBJECT);
    }
    int length = out.size();
    byte[] bytes = new byte[length + LAST_NAME.length];
    out.take().get(bytes, 0, length);
    System.arraycopy(LAST_NAME, 0, bytes, length, LAST_NAME.length);
    return bytes;
  }
}
