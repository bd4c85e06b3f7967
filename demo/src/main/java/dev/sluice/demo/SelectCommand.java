package dev.sluice.demo;

import dev.sluice.json.flux.JsonCheckpoint;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonMatch;
import dev.sluice.json.flux.JsonQuery;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "select", description = "Prints each value that a path matches, as a compact line.")
final class SelectCommand implements Callable<Integer> {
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
      names = "--entries",
      description = "Print each value in an object with its name and pointer.")
  boolean entries;

  @Option(
      names = "--context",
      paramLabel = "LABEL=PATH",
      description = "Print entries, each with this value from an ancestor.")
  List<String> contexts = new ArrayList<>();

  @Option(names = "--limit", paramLabel = "N", description = "Stop after this many matches.")
  long limit = Long.MAX_VALUE;

  @Option(
      names = "--checkpoints",
      description = "Print entries, each with a checkpoint for --resume.")
  boolean checkpoints;

  @Option(
      names = "--resume",
      paramLabel = "CHECKPOINT",
      description = "Go on after this checkpoint, in the same input.")
  @Nullable String resume;

  @Mixin BadRecordOptions badRecords = new BadRecordOptions();
  @Mixin InputOptions flags = new InputOptions();

  @Override
  public Integer call() throws IOException {
    if (limit < 0) {
      throw new IllegalArgumentException("--limit must not be negative");
    }
    JsonCheckpoint start = resume == null ? null : JsonCheckpoint.parse(resume);
    JsonQuery query = start == null ? query() : query().resumeAfter(start);
    Pipeline.Operator<JsonMatch> matching =
        options ->
            JsonFlux.matching(badRecords.applyTo(options), query).andThen(all -> all.take(limit));
    Pipeline pipeline = new Pipeline(flags, file, start == null ? 0 : start.offset());
    return badRecords.exitCodeOf(() -> pipeline.run(matching, this::print));
  }

  private JsonQuery query() {
    JsonQuery query = JsonQuery.of(path, morePaths.toArray(String[]::new));
    for (String context : contexts) {
      String[] parts = context.split("=", 2);
      if (parts.length < 2 || context.startsWith("$")) {
        throw new IllegalArgumentException("--context takes LABEL=PATH, as in total=$.total");
      }
      query = query.context(parts[0], parts[1]);
    }
    return query;
  }

  private void print(StandardOutput out, JsonMatch match) throws IOException {
    if (checkpoints) {
      String lastMember = ",\"checkpoint\":\"" + match.checkpoint() + "\"}\n";
      ByteBuffer entry = match.entry().bytes();
      out.write(entry.limit(entry.limit() - 1));
      out.write(lastMember);
    } else {
      out.writeLine(
          (entries || !contexts.isEmpty() ? match.entry() : match.value().compact()).bytes());
    }
  }
}
