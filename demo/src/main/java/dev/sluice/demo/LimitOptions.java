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
  long maxBodyLength = 4L << 30;

  @Option(names = "--max-streams", paramLabel = "COUNT", description = "Most streams (1000).")
  int maxStreams = 1000;

  @Option(
      names = "--buffer-memory",
      paramLabel = "BYTES",
      converter = ByteSize.class,
      description = "For all uploads together (an eighth of the heap, up to 256MiB).")
  @Nullable Long bufferMemory;

  @Mixin ReadOptions reading = new ReadOptions();

  IngestOptions toOptions() {
    IngestOptions options =
        IngestOptions.defaults().maxBodyLength(maxBodyLength).maxStreams(maxStreams);
    options = options.json(reading.applyTo(options.json()));
    return bufferMemory == null ? options : options.bufferMemory(bufferMemory);
  }
}
