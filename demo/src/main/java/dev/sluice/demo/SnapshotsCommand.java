package dev.sluice.demo;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonSnapshot;
import java.io.IOException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "snapshots",
    description = "Prints the value so far, after each chunk that changed it.")
final class SnapshotsCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The input; - is standard input.")
  String file = Input.STANDARD;

  @Option(names = "--path", paramLabel = "PATH", description = "Print only what this path matches.")
  String path = "$";

  @Mixin InputOptions flags = new InputOptions();

  /** The length of the open value's last line. A value that has changed is longer. */
  private int printedLength;

  @Override
  public Integer call() throws IOException {
    new Pipeline(flags, file).run(options -> JsonFlux.snapshots(options, path), this::print);
    return Sluice.OK;
  }

  private void print(StandardOutput out, JsonSnapshot snapshot) throws IOException {
    if (snapshot.value().length() > printedLength) {
      out.writeLine(snapshot.value().bytes());
    }
    printedLength = snapshot.isFinal() ? 0 : snapshot.value().length();
  }
}
