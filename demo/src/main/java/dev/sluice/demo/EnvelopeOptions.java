package dev.sluice.demo;

import dev.sluice.http.ingest.IngestOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The flags for storing who sent each record. */
final class EnvelopeOptions {
  @Option(
      names = "--envelope",
      fallbackValue = "true",
      description =
          "Store each record with its arrival time and its sender's address and identity.")
  boolean wanted;

  @Option(
      names = "--envelope-headers",
      paramLabel = "NAME",
      split = ",",
      description = "Do that, and add these headers; ce-* keeps a binary CloudEvent whole.")
  List<String> headers = new ArrayList<>();

  IngestOptions applyTo(IngestOptions options) {
    return wanted || !headers.isEmpty() ? options.envelope(headers) : options;
  }
}
