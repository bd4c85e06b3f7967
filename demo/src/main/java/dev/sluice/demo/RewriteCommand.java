package dev.sluice.demo;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonRewrite;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "rewrite",
    description = "Prints each value as a compact line, with parts dropped, kept or masked.")
final class RewriteCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The input; - is standard input.")
  String file = Input.STANDARD;

  @Option(
      names = "--keep",
      paramLabel = "PATH",
      description = "Leave out all but what such paths match.")
  List<String> keeps = new ArrayList<>();

  @Mixin RedactionOptions redaction = new RedactionOptions();
  @Mixin BadRecordOptions badRecords = new BadRecordOptions();
  @Mixin InputOptions flags = new InputOptions();

  @Override
  public Integer call() throws IOException {
    JsonRewrite rewrite = rewrite();
    Pipeline.Operator<ByteBuffer> rewriting =
        options -> JsonFlux.rewriting(badRecords.applyTo(options), rewrite);
    return badRecords.exitCodeOf(
        () -> new Pipeline(flags, file).run(rewriting, StandardOutput::write));
  }

  private JsonRewrite rewrite() {
    JsonRewrite rewrite = redaction.toRewrite();
    for (String path : keeps) {
      rewrite = rewrite.keep(path);
    }
    return rewrite;
  }
}
