package dev.sluice.demo;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonTokenizer;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "validate", description = "Says of each file that it is JSON, or where it is not.")
final class ValidateCommand implements Callable<Integer> {
  @Parameters(arity = "0..*", paramLabel = "FILE", description = "Inputs; - is standard input.")
  List<String> files = List.of(Input.STANDARD);

  @Mixin InputOptions flags = new InputOptions();

  @Override
  public Integer call() throws IOException {
    int code = Sluice.OK;
    StandardOutput out = new StandardOutput();
    for (String file : files) {
      String verdict = file + ": ok";
      try {
        validate(file);
      } catch (JsonException | Input.BadGzipException e) {
        verdict = Sluice.describe(e);
        code = Math.max(code, Sluice.BAD_INPUT);
      } catch (IOException e) {
        System.err.println("sluice: " + e.getMessage());
        code = Sluice.FAILURE;
        continue;
      }
      try {
        out.write(verdict + "\n");
        out.flush();
      } catch (StandardOutput.ReaderGoneException e) {
        break;
      }
    }
    return code;
  }

  private void validate(String file) throws IOException {
    try (Input input = Input.open(file, flags.chunkSize);
        Progress progress = Progress.of(input.size())) {
      JsonTokenizer tokenizer = JsonTokenizer.create(flags.optionsFor(input, Framing.SINGLE));
      for (JsonKind kind = tokenizer.skipValue();
          kind != JsonKind.END;
          kind = tokenizer.skipValue()) {
        if (kind == JsonKind.NEED_INPUT) {
          input.feed(tokenizer::feed, tokenizer::endOfInput);
          progress.advanceTo(input.position());
        }
      }
    }
  }
}
