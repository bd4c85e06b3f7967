package dev.sluice.json.flux;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.walk.Checkpoint;
import dev.sluice.json.internal.walk.Match;
import dev.sluice.json.internal.write.Output;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value that a {@link JsonQuery} has matched, with what goes with it. A match is immutable. */
public final class JsonMatch {
  /** What all the matches of one query have in common. */
  record Origin(
      boolean hasSeveralPaths, boolean hasContext, long fingerprint, @Nullable String obstacle) {}

  private final Match match;
  private final Origin origin;

  JsonMatch(Match match, Origin origin) {
    this.match = match;
    this.origin = origin;
  }

  /** Returns the value, which knows its name or index, its pointer and its path. */
  public JsonRecord value() {
    return match.value();
  }

  /** Returns the query's contexts by their labels, without those that the input does not have. */
  public Map<String, JsonRecord> context() {
    return match.context();
  }

  /**
   * Returns all of this as one compact object, which a binder can make into a type of yours:
   *
   * <pre>{"name":"bolt","pointer":"/stock/bolt","value":1,"context":{"depot":"North"}}</pre>
   *
   * <p>An element's name is its index, as a number, and a top-level value's is null. There is a
   * {@code context} if the query has any, and a {@code path} if it has several.
   */
  public JsonRecord entry() {
    JsonRecord value = value();
    Output json = new Output();
    json.put("{\"name\":");
    value
        .name()
        .ifPresentOrElse(
            json::putQuoted,
            () ->
                json.put(
                    value.index().isPresent() ? Long.toString(value.index().getAsLong()) : "null"));
    json.put(",\"pointer\":");
    json.putQuoted(value.pointer());
    if (origin.hasSeveralPaths) {
      json.put(",\"path\":");
      json.putQuoted(value.path());
    }
    putMember(json, ",", "value", value);
    if (origin.hasContext) {
      json.put(",\"context\":{");
      int start = json.size();
      context()
          .forEach((label, known) -> putMember(json, json.size() > start ? "," : "", label, known));
      json.put('}');
    }
    json.put('}');
    return RecordAccess.rewritten(value, json, Kind.START_OBJECT);
  }

  private static void putMember(Output json, String separator, String name, JsonRecord record) {
    WholeValue compact = RecordAccess.valueOf(record.compact());
    json.put(separator);
    json.putQuoted(name);
    json.put(':');
    json.put(compact.bytes(), compact.from(), compact.to());
  }

  /**
   * Returns the place from which the same query, with the same options, can {@link
   * JsonQuery#resumeAfter go on} with the next match.
   *
   * @throws IllegalStateException if there is state that it could not carry: a context, events or
   *     prose, elements that are counted from an array's end, names that are checked for
   *     duplicates, or a charset that is neither Unicode nor of single bytes
   */
  public JsonCheckpoint checkpoint() {
    if (origin.obstacle != null) {
      throw new IllegalStateException(origin.obstacle);
    }
    return new JsonCheckpoint(Checkpoint.after(match, origin.fingerprint));
  }

  /** Returns the text of the {@link #entry()}. */
  @Override
  public String toString() {
    return entry().toString();
  }
}
