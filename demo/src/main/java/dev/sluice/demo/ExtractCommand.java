package dev.sluice.demo;

import dev.sluice.json.flux.JsonFlux;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "extract",
    description = "Prints the text of the first string that a path matches, however long it is.")
final class ExtractCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "PATH", description = "A JSONPath or a JSON Pointer.")
  String path = "";

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "The input; - is standard input.")
  String file = Input.STANDARD;

  @Option(names = "--base64", description = "Print the bytes that the text encodes.")
  boolean base64;

  @Mixin InputOptions flags = new InputOptions();

  @Override
  public Integer call() throws IOException {
    Pipeline pipeline = new Pipeline(flags, file);
    if (base64) {
      pipeline.run(options -> JsonFlux.extractingBase64(options, path), StandardOutput::write);
    } else {
      pipeline.run(options -> JsonFlux.extractingText(options, path), StandardOutput::write);
    }
    return Sluice.OK;
  }
}
