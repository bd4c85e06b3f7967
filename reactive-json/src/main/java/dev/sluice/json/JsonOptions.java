package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.read.Errors;
import dev.sluice.json.internal.scan.Extension;
import dev.sluice.json.internal.scan.Settings;
import dev.sluice.json.internal.value.NumberScanner;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How to read JSON. Options are immutable: each setter returns a changed copy.
 *
 * <pre>{@code
 * JsonOptions options =
 *     JsonOptions.defaults().sourceName("orders.ndjson").framing(Framing.LINES).maxDepth(32);
 * }</pre>
 *
 * <p>Lengths count bytes of UTF-8 as written, without a string's quotes. Each limit trips at the
 * first byte past it, with a {@link JsonLimitException}. A limit is from 1 to 2^30; setting any
 * other is an {@link IllegalArgumentException}.
 */
public final class JsonOptions {
  /** The largest value of any limit; what is held has to fit in one array. */
  private static final int MAX_LIMIT = 1 << 30;

  private static final JsonOptions DEFAULTS = new JsonOptions(new Values());

  private final Values values;

  /** Made at the first use. Threads may race to do so, since it is immutable and either will do. */
  private @Nullable Settings settings;

  private JsonOptions(Values values) {
    this.values = values;
  }

  /** Returns strict RFC 8259 with the default limits. */
  public static JsonOptions defaults() {
    return DEFAULTS;
  }

  /** Sets the name that locations and errors give the input. The default is {@code <input>}. */
  public JsonOptions sourceName(String name) {
    return with(v -> v.sourceName = requireNonNull(name, "name"));
  }

  /** Returns the input's name. */
  public String sourceName() {
    return values.sourceName;
  }

  /**
   * Sets the framing. Unless it is set, tokens are read as {@link Framing#SINGLE} and records as
   * {@link Framing#SEQUENCE}.
   */
  public JsonOptions framing(Framing framing) {
    return with(v -> v.framing = requireNonNull(framing, "framing"));
  }

  /** Returns the framing, if it has been set. */
  public Optional<Framing> framing() {
    return Optional.ofNullable(values.framing);
  }

  /** Sets which tokens numbers become. The default is {@link NumberMode#NATIVE}. */
  public JsonOptions numbers(NumberMode mode) {
    return mode == values.numbers ? this : with(v -> v.numbers = requireNonNull(mode, "mode"));
  }

  /** Returns the number mode. */
  public NumberMode numbers() {
    return values.numbers;
  }

  /** Switches on some extensions, besides those that are on already. None is by default. */
  public JsonOptions allow(JsonExtension... extensions) {
    Set<JsonExtension> allowed = EnumSet.noneOf(JsonExtension.class);
    allowed.addAll(values.extensions);
    Collections.addAll(allowed, extensions);
    if (allowed.contains(JsonExtension.JSON5)) {
      allowed.addAll(EnumSet.range(JsonExtension.COMMENTS, JsonExtension.JSON5));
    }
    return with(v -> v.extensions = allowed);
  }

  /** Returns whether {@code extension} is on. */
  public boolean allows(JsonExtension extension) {
    return values.extensions.contains(extension);
  }

  boolean isStrict() {
    return values.extensions.isEmpty();
  }

  /**
   * Names the input's charset. The default is UTF-8, and then UTF-16 and UTF-32 are detected too. A
   * byte order mark overrules this setting.
   */
  public JsonOptions charset(Charset charset) {
    return values.charset.equals(charset)
        ? this
        : with(v -> v.charset = requireNonNull(charset, "charset"));
  }

  /** Returns the charset that has been named. */
  public Charset charset() {
    return values.charset;
  }

  /**
   * Makes a name that comes twice in one object a {@link JsonSyntaxException}. The names of all
   * open objects are then held, and their memory counts against {@link #maxRecordLength()}.
   */
  public JsonOptions refuseDuplicateNames() {
    return with(v -> v.refusesDuplicateNames = true);
  }

  /**
   * Gives each string value as one or more {@link JsonKind#STRING_PART} tokens of at most {@code
   * bytes} bytes, which must be 4 or more. No part ends inside a character, and the limit on a
   * string's length applies only within a {@link JsonRecord}, which is held whole. This replaces
   * {@link #rawStrings()}.
   */
  public JsonOptions stringParts(int bytes) {
    if (bytes < 4) {
      throw new IllegalArgumentException("stringParts must be 4 or more, but is " + bytes);
    }
    return withStrings(bytes, /* raw= */ false);
  }

  /**
   * Gives string values as they were written, with their quotes and escapes. Names are still
   * decoded. This replaces {@link #stringParts}.
   */
  public JsonOptions rawStrings() {
    return withStrings(0, /* raw= */ true);
  }

  boolean keepsRawStrings() {
    return values.rawStrings;
  }

  /** Gives string values whole and decoded, which is the default. */
  public JsonOptions wholeStrings() {
    return withStrings(0, /* raw= */ false);
  }

  private JsonOptions withStrings(int partLength, boolean raw) {
    if (partLength == values.stringPartLength && raw == values.rawStrings) {
      return this;
    }
    return with(
        v -> {
          v.stringPartLength = partLength;
          v.rawStrings = raw;
        });
  }

  /**
   * Goes on after a bad record instead of failing. The handler is told of each one once, in order,
   * on the thread that reads; no part of it is emitted. A handler can still stop the reading, by
   * throwing.
   *
   * <p>This needs a framing in which the next record can be found: {@link Framing#LINES}, which
   * becomes the default, {@link Framing#EVENTS}, or a {@link Framing#SEQUENCE} with RFC 7464
   * separators. On a {@link JsonTokenizer} it applies to {@link JsonTokenizer#nextRecord()}.
   */
  public JsonOptions skipBadRecords(Consumer<BadRecord> handler) {
    requireNonNull(handler, "handler");
    return with(
        v -> {
          v.badRecordHandler = handler;
          v.framing = v.framing == null ? Framing.LINES : v.framing;
        });
  }

  /** Returns whether bad records are skipped. */
  public boolean skipsBadRecords() {
    return values.badRecordHandler != null;
  }

  /** Sets how many objects and arrays may be open at once. The default is 1,000. */
  public JsonOptions maxDepth(int levels) {
    return with(v -> v.maxDepth = checkLimit(levels, "maxDepth"));
  }

  /** Returns the limit on nesting. */
  public int maxDepth() {
    return values.maxDepth;
  }

  /** Sets the length of the longest number. The default is 4,096. */
  public JsonOptions maxNumberLength(int bytes) {
    return with(v -> v.maxNumberLength = checkLimit(bytes, "maxNumberLength"));
  }

  /** Returns the limit on a number's length. */
  public int maxNumberLength() {
    return values.maxNumberLength;
  }

  /** Sets the length of the longest name. The default is 64 KiB. */
  public JsonOptions maxNameLength(int bytes) {
    return with(v -> v.maxNameLength = checkLimit(bytes, "maxNameLength"));
  }

  /** Returns the limit on a name's length. */
  public int maxNameLength() {
    return values.maxNameLength;
  }

  /** Sets the length of the longest string value or comment. The default is 64 MiB. */
  public JsonOptions maxStringLength(int bytes) {
    return with(v -> v.maxStringLength = checkLimit(bytes, "maxStringLength"));
  }

  /** Returns the limit on a string's length. */
  public int maxStringLength() {
    return values.maxStringLength;
  }

  /**
   * Sets the length of the longest {@link JsonRecord}. The default is 64 MiB. Values that are read
   * as tokens, or skipped, are not held and so have no such limit.
   */
  public JsonOptions maxRecordLength(int bytes) {
    return with(v -> v.maxRecordLength = checkLimit(bytes, "maxRecordLength"));
  }

  /** Returns the limit on a record's length. */
  public int maxRecordLength() {
    return values.maxRecordLength;
  }

  Settings settings() {
    Settings made = settings;
    if (made == null) {
      Values v = values;
      Set<Extension> extensions = EnumSet.noneOf(Extension.class);
      v.extensions.forEach(extension -> extensions.add(Extension.valueOf(extension.name())));
      made =
          new Settings(
              v.sourceName,
              v.charset,
              extensions,
              NumberScanner.Mode.valueOf(v.numbers.name()),
              v.refusesDuplicateNames,
              skipsBadRecords(),
              v.stringPartLength,
              v.rawStrings,
              v.maxDepth,
              v.maxNumberLength,
              v.maxNameLength,
              v.maxStringLength,
              v.maxRecordLength);
      settings = made;
    }
    return made;
  }

  Errors errors() {
    return new PublicErrors(values.badRecordHandler);
  }

  /** These options, with names, strings and numbers as long as they can be. */
  JsonOptions withLongestTokens() {
    return maxNameLength(MAX_LIMIT).maxStringLength(MAX_LIMIT).maxNumberLength(MAX_LIMIT);
  }

  JsonOptions withDeepestNesting() {
    return maxDepth(MAX_LIMIT);
  }

  private JsonOptions with(Consumer<Values> change) {
    Values copy = values.clone();
    change.accept(copy);
    return new JsonOptions(copy);
  }

  private static int checkLimit(int value, String name) {
    if (value < 1 || value > MAX_LIMIT) {
      throw new IllegalArgumentException(
          name + " must be from 1 to " + MAX_LIMIT + ", but is " + value);
    }
    return value;
  }

  /** Changed only before it reaches the final field of a {@code JsonOptions}. */
  private static final class Values implements Cloneable {
    String sourceName = "<input>";
    @Nullable Framing framing;
    NumberMode numbers = NumberMode.NATIVE;
    @Nullable Consumer<BadRecord> badRecordHandler;
    Set<JsonExtension> extensions = EnumSet.noneOf(JsonExtension.class);
    Charset charset = StandardCharsets.UTF_8;
    boolean refusesDuplicateNames;
    int stringPartLength;
    boolean rawStrings;
    int maxDepth = 1000;
    int maxNumberLength = 4096;
    int maxNameLength = 64 << 10;
    int maxStringLength = 64 << 20;
    int maxRecordLength = 64 << 20;

    @Override
    protected Values clone() {
      try {
        return (Values) super.clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }
}
