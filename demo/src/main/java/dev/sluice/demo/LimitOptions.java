package dev.sluice.demo;

import dev.sluice.http.ingest.IngestOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags for how much the server takes. */
final class LimitOptions {
  @Option(
      names = "--max-body-length",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "Longest body, once decompressed (4GiB).")
  @Nullable Long maxBodyLength;

  @Option(names = "--max-streams", paramLabel = "COUNT", description = "Most streams (1000).")
  @Nullable Integer maxStreams;

  @Option(
      names = "--buffer-memory",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "For all uploads together (an eighth of the heap, up to 256MiB).")
  @Nullable Long bufferMemory;

  @Mixin ReadOptions reading = new ReadOptions();

  IngestOptions toOptions() {
    IngestOptions options = IngestOptions.defaults();
    options = maxBodyLength == null ? options : options.maxBodyLength(maxBodyLength);
    options = maxStreams == null ? options : options.maxStreams(maxStreams);
    options = options.json(reading.applyTo(options.json()));
    return bufferMemory == null ? options : options.bufferMemory(bufferMemory);
  }
}
