package dev.sluice.demo;

import dev.sluice.json.BadRecord;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.JsonSelector;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "select", description = "Prints each value that a path matches, as a compact line.")
final class SelectCommand implements Callable<Integer> {
  enum OnError {
    ABORT,
    SKIP
  }

  @Parameters(index = "0", paramLabel = "PATH", description = "A JSONPath or a JSON Pointer.")
  String path = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The input; - is standard input.")
  String file = Input.STANDARD;

  @Option(names = "--also", paramLabel = "PATH", description = "A further path for the same pass.")
  List<String> morePaths = new ArrayList<>();

  @Option(
      names = "--on-error",
      paramLabel = "abort|skip",
      description = "What to do at a bad line or RFC 7464 record (abort).")
  OnError onError = OnError.ABORT;

  @Mixin InputOptions flags = new InputOptions();

  private boolean skipped;

  @Override
  public Integer call() throws IOException {
    List<JsonPath> paths =
        Stream.concat(Stream.of(path), morePaths.stream()).map(JsonPath::compile).toList();
    try (Input input = Input.open(file, flags.chunkSize);
        StandardOutput out = new StandardOutput();
        Progress progress = Progress.besideOutput(input.size())) {
      JsonOptions options = flags.optionsFor(input, Framing.SEQUENCE);
      options = onError == OnError.SKIP ? options.skipBadRecords(this::report) : options;
      JsonSelector selector = JsonSelector.create(options, paths);
      for (boolean more = true; more; ) {
        more = input.feed(selector::feed, selector::endOfInput);
        for (JsonRecord match = selector.poll(); match != null; match = selector.poll()) {
          out.write(match.compact().bytes());
          out.write("\n");
        }
        out.flush();
        progress.advanceTo(input.position());
      }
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
