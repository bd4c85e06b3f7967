package dev.sluice.demo;

import dev.sluice.json.BadRecord;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import picocli.CommandLine.Option;

/** The flag for going on after a bad record, and the exit code that follows from it. */
final class BadRecordOptions {
  enum OnError {
    ABORT,
    SKIP
  }

  interface Reading {
    void run() throws IOException;
  }

  @Option(
      names = "--on-error",
      paramLabel = "abort|skip",
      description = "What to do at a bad line or RFC 7464 record (abort).")
  OnError onError = OnError.ABORT;

  private boolean skipped;

  JsonOptions applyTo(JsonOptions options) {
    return onError == OnError.SKIP ? options.skipBadRecords(this::report) : options;
  }

  int exitCodeOf(Reading reading) throws IOException {
    try {
      reading.run();
    } catch (JsonException e) {
      System.err.println(e.message(Remedies::withFlags));
      if (onError == OnError.SKIP) {
        System.err.println(
            "sluice: cannot find the next record; if each is a line, give --framing lines");
      }
      return Sluice.BAD_INPUT;
    }
    return skipped ? Sluice.BAD_INPUT : Sluice.OK;
  }

  private void report(BadRecord bad) {
    skipped = true;
    System.err.println(bad.error().message(Remedies::withFlags));
  }
}
