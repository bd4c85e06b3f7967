package dev.sluice.demo;

import dev.sluice.json.JsonExtension;
import dev.sluice.json.JsonOptions;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for which JSON is accepted: its extensions and limits. */
final class ReadOptions {
  @Option(
      names = "--allow",
      split = ",",
      paramLabel = "EXTENSION",
      description = "Extensions to allow: ${COMPLETION-CANDIDATES}.")
  List<JsonExtension> extensions = new ArrayList<>();

  @Option(
      names = "--refuse-duplicate-names",
      fallbackValue = "true",
      description = "Refuse a name repeated in an object.")
  boolean refuseDuplicateNames;

  @Option(names = "--max-depth", paramLabel = "LEVELS", description = "Deepest nesting (1000).")
  @Nullable Integer maxDepth;

  @Option(
      names = "--max-number-length",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "Longest number (4096).")
  @Nullable Integer maxNumberLength;

  @Option(
      names = "--max-name-length",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "Longest name (64KiB).")
  @Nullable Integer maxNameLength;

  @Option(
      names = "--max-string-length",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "Longest string or comment (64MiB).")
  @Nullable Integer maxStringLength;

  @Option(
      names = "--max-record-length",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "Longest record (64MiB; 8MiB for serve and send).")
  @Nullable Integer maxRecordLength;

  /** Changes in {@code options} only what was given. */
  JsonOptions applyTo(JsonOptions options) {
    options = options.allow(extensions.toArray(JsonExtension[]::new));
    options = refuseDuplicateNames ? options.refuseDuplicateNames() : options;
    options = maxDepth == null ? options : options.maxDepth(maxDepth);
    options = maxNumberLength == null ? options : options.maxNumberLength(maxNumberLength);
    options = maxNameLength == null ? options : options.maxNameLength(maxNameLength);
    options = maxStringLength == null ? options : options.maxStringLength(maxStringLength);
    return maxRecordLength == null ? options : options.maxRecordLength(maxRecordLength);
  }
}
