package dev.sluice.http.ingest.internal.receipt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.JsonException;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.JsonWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A receipt as JSON, both ways. */
public final class ReceiptFormat {
  private ReceiptFormat() {}

  public static String write(ReceiptData receipt) {
    JsonWriter out = JsonWriter.create(JsonFormat.compact());
    out.write(JsonToken.START_OBJECT);
    member(out, "accepted", new JsonToken.LongValue(receipt.accepted()));
    member(out, "rejected", new JsonToken.LongValue(receipt.rejected()));
    if (receipt.unmatched() > 0) {
      member(out, "unmatched", new JsonToken.LongValue(receipt.unmatched()));
    }
    member(out, "errors", JsonToken.START_ARRAY);
    for (RecordError fault : receipt.errors()) {
      out.write(JsonToken.START_OBJECT);
      members(out, fault);
      out.write(JsonToken.END_OBJECT);
    }
    out.write(JsonToken.END_ARRAY);
    if (receipt.message() != null) {
      member(out, "message", new JsonToken.StringValue(receipt.message()));
    }
    out.write(JsonToken.END_OBJECT);
    return UTF_8.decode(out.take()).toString();
  }

  public static void members(JsonWriter out, RecordError fault) {
    member(out, "line", new JsonToken.LongValue(fault.line()));
    member(out, "column", new JsonToken.LongValue(fault.column()));
    member(out, "offset", new JsonToken.LongValue(fault.offset()));
    member(out, "message", new JsonToken.StringValue(fault.message()));
  }

  public static void member(JsonWriter out, String name, JsonToken value) {
    out.write(new JsonToken.Name(name));
    out.write(value);
  }

  /** Returns null if the reply is not JSON. A count that is missing reads as -1. */
  public static @Nullable ReceiptData read(byte[] reply) {
    JsonTokenizer in = JsonTokenizer.create(JsonOptions.defaults());
    in.feed(ByteBuffer.wrap(reply));
    in.endOfInput();
    var receipt = new Members();
    List<Members> errors = new ArrayList<>();
    try {
      String name = "";
      for (JsonKind kind = in.next(); kind != JsonKind.END; kind = in.next()) {
        boolean inAnError = in.depth() == 3 && in.pointer().startsWith("/errors/");
        if (kind == JsonKind.NAME) {
          name = in.text();
        } else if (!kind.startsValue()) {
          name = ""; // A bracket has closed, and the last name was one inside it.
        } else if (kind == JsonKind.START_OBJECT && inAnError) {
          errors.add(new Members());
        } else if (inAnError && !errors.isEmpty()) {
          errors.get(errors.size() - 1).byName.put(name, in.token());
        } else if (in.depth() == 1) {
          receipt.byName.put(name, in.token());
        }
      }
    } catch (JsonException notJson) {
      return null;
    }
    return new ReceiptData(
        receipt.number("accepted"),
        receipt.number("rejected"),
        Math.max(0, receipt.number("unmatched")),
        errors.stream().map(Members::asFault).toList(),
        receipt.message());
  }

  /** An object's scalars. Those that a later version may add are passed over. */
  private static final class Members {
    final Map<String, JsonToken> byName = new HashMap<>();

    long number(String name) {
      return byName.get(name) instanceof JsonToken.LongValue number ? number.value() : -1;
    }

    @Nullable String message() {
      return byName.get("message") instanceof JsonToken.StringValue string ? string.text() : null;
    }

    RecordError asFault() {
      return new RecordError(
          number("line"), number("column"), number("offset"), String.valueOf(message()));
    }
  }
}
