package dev.sluice.json.internal.walk;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonLocation;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.query.Segment;
import dev.sluice.json.internal.read.CursorAccess;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.ResumePoint;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.scan.Settings;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Where to go on after a match. If the record around the match may have more, that is before the
 * record, with a count of the matches to pass over. The paths' states follow from the pointer.
 *
 * @param fingerprint of the paths and options that it is good for
 * @param given how many of the matches from the point on have been given already
 */
public record Checkpoint(long fingerprint, ResumePoint point, long given) {
  /** Says what state of this selection a checkpoint would lose, if there is any. */
  public static Optional<String> obstacle(
      JsonOptions options, List<NamedQuery> paths, List<ContextPath> contexts) {
    if (!contexts.isEmpty()) {
      return Optional.of("a checkpoint cannot carry a context");
    } else if (options
        .framing()
        .filter(f -> f == Framing.EVENTS || f == Framing.EMBEDDED)
        .isPresent()) {
      return Optional.of("a checkpoint cannot carry a place among events or in prose");
    } else if (settingsOf(options).refusesDuplicateNames()) {
      return Optional.of("a checkpoint cannot carry the names that are checked for duplicates");
    }
    return paths.stream()
        .filter(path -> path.query().segments().stream().anyMatch(Segment::needsLaterElements))
        .findFirst()
        .map(
            path ->
                "a checkpoint cannot carry the elements that "
                    + path.text()
                    + " counts from the end");
  }

  /** What goes into this may never change, or saved checkpoints would be refused. */
  public static long fingerprint(JsonOptions options, List<NamedQuery> paths) {
    Settings settings = settingsOf(options);
    Stream<Object> reading =
        Stream.of(
            Matcher.framed(options).framing().orElseThrow().name(),
            settings.charset().name(),
            settings.extensions().stream().map(Enum::name).sorted().toList(),
            settings.numbers().name(),
            settings.skipsBadRecords(),
            settings.stringPartLength(),
            settings.keepsRawStrings(),
            settings.maxDepth(),
            settings.maxNumberLength(),
            settings.maxNameLength(),
            settings.maxStringLength(),
            settings.maxRecordLength());
    StringBuilder text = new StringBuilder();
    Stream.concat(reading, paths.stream().map(NamedQuery::text))
        .map(String::valueOf)
        .forEach(part -> text.append(part.length()).append(':').append(part));
    try {
      return ByteBuffer.wrap(
              MessageDigest.getInstance("SHA-256").digest(text.toString().getBytes(UTF_8)))
          .getLong();
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  /** Throws an {@link IllegalStateException} if offsets in the input's charset are not exact. */
  public static Checkpoint after(Match match, long fingerprint) {
    WholeValue record = RecordAccess.valueOf(match.outermost());
    Charset charset = record.charset();
    if (!charset.name().matches("UTF-8|UTF-(16|32)[BL]E")
        && !(charset.canEncode() && charset.newEncoder().maxBytesPerChar() == 1)) {
      throw new IllegalStateException(
          "a checkpoint needs Unicode or a single-byte charset, and not " + charset);
    }
    boolean done = match.ordinal() == 0;
    Position position = done ? endOf(match) : record.position();
    return new Checkpoint(
        fingerprint,
        new ResumePoint(position, record.pointer(), done, charset, match.separated()),
        match.ordinal());
  }

  private static Position endOf(Match match) {
    JsonTokenizer record = match.outermost().tokenizer();
    record.skipValue();
    JsonLocation end = record.location();
    return new Position(end.source(), end.offset(), end.line(), end.column());
  }

  /**
   * Its checksum shows only that nothing was damaged by accident.
   *
   * @throws IllegalArgumentException unless this selection could have made it
   */
  public void checkFits(JsonOptions options, List<NamedQuery> paths) {
    int depth = point.pointer().steps().size();
    boolean holdsRoot = paths.stream().anyMatch(path -> path.query().filtersUseRoot());
    if (fingerprint != fingerprint(options, paths)
        || depth > (holdsRoot ? 0 : options.maxDepth())) {
      throw new IllegalArgumentException(
          "the checkpoint was made for another path, or with other options");
    }
  }

  ResumePoint pointIn(String source) {
    Position at = point.position();
    return new ResumePoint(
        new Position(source, at.offset(), at.line(), at.column()),
        point.pointer(),
        point.afterValue(),
        point.charset(),
        point.separated());
  }

  private static Settings settingsOf(JsonOptions options) {
    return CursorAccess.of(JsonTokenizer.create(options)).settings();
  }
}
