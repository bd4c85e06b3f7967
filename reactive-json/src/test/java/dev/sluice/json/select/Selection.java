package dev.sluice.json.select;

import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.Transcript;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs a selector under several chunkings, which must all give the same. */
public final class Selection {
  private Selection() {}

  public static Transcript of(String text, String... paths) {
    return of(text.getBytes(StandardCharsets.UTF_8), JsonOptions.defaults(), paths);
  }

  /** If the options skip bad records, each report is among the items, as text. */
  public static Transcript of(byte[] input, JsonOptions options, String... paths) {
    return Transcript.agreed(input, chunks -> of(chunks, options, paths));
  }

  /** Cut in this one way. */
  public static Transcript of(List<ByteBuffer> chunks, JsonOptions options, String... paths) {
    List<Object> items = new ArrayList<>();
    List<String> places = new ArrayList<>();
    if (options.skipsBadRecords()) {
      options =
          options.skipBadRecords(
              bad -> {
                items.add(describe(bad));
                places.add(Transcript.place(bad.location(), bad.toString()));
              });
    }
    JsonSelector selector =
        JsonSelector.create(options, Stream.of(paths).map(JsonPath::compile).toList());
    try {
      for (int i = 0; i <= chunks.size(); i++) {
        if (i < chunks.size()) {
          selector.feed(chunks.get(i).duplicate());
        } else {
          selector.endOfInput();
        }
        for (JsonRecord match = selector.poll(); match != null; match = selector.poll()) {
          items.add(match);
          places.add(Transcript.place(match.location(), match.pointer()));
        }
      }
      return new Transcript(items, places, null);
    } catch (JsonException e) {
      return new Transcript(items, places, e);
    }
  }

  private static String describe(BadRecord bad) {
    return "bad " + StandardCharsets.UTF_8.decode(bad.bytes()) + (bad.isWhole() ? "" : "...");
  }
}
