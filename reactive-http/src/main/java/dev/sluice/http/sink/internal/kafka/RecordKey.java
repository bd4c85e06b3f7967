package dev.sluice.http.sink.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.NumberMode;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds a message's key in its record. */
public record RecordKey(JsonPath path) implements MessageKeys {
  public static final int MAX_LENGTH = 1024;

  private static final int NO_LIMIT = 1 << 30;

  /** The record has already passed whatever limits the server has. */
  private static final JsonOptions ANY_RECORD =
      JsonOptions.defaults()
          .numbers(NumberMode.RAW)
          .allow(JsonExtension.NON_FINITE)
          .maxDepth(NO_LIMIT)
          .maxNumberLength(NO_LIMIT)
          .maxNameLength(NO_LIMIT)
          .maxStringLength(NO_LIMIT)
          .maxRecordLength(NO_LIMIT);

  @Override
  public byte @Nullable [] of(ByteBuffer record) {
    JsonSelector selector = JsonSelector.create(ANY_RECORD, List.of(path));
    selector.feed(record.duplicate());
    selector.endOfInput();
    JsonRecord match = selector.poll();
    if (match == null || match.kind() == JsonKind.NULL) {
      return null;
    }
    JsonTokenizer value = match.tokenizer();
    byte[] key =
        (value.next() == JsonKind.STRING ? value.text() : match.toString()).getBytes(UTF_8);
    return key.length > MAX_LENGTH ? Arrays.copyOf(key, MAX_LENGTH) : key;
  }
}
