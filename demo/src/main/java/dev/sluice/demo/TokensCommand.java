package dev.sluice.demo;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonFormat;
import dev.sluice.json.JsonKind;
import dev.sluice.json.JsonToken;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.JsonWriter;
import java.io.IOException;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "tokens", description = "Prints each token on a line of its own.")
final class TokensCommand implements Callable<Integer> {
  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The input; - is standard input.")
  String file = Input.STANDARD;

  @Mixin InputOptions flags = new InputOptions();

  private final JsonWriter strings = JsonWriter.create(JsonFormat.lines());

  @Override
  public Integer call() throws IOException {
    try (Input input = Input.open(file, flags.chunkSize);
        StandardOutput out = new StandardOutput()) {
      JsonTokenizer tokenizer = JsonTokenizer.create(flags.optionsFor(input, Framing.SEQUENCE));
      for (JsonKind kind = tokenizer.next(); kind != JsonKind.END; kind = tokenizer.next()) {
        if (kind == JsonKind.NEED_INPUT) {
          out.flush();
          input.feed(tokenizer::feed, tokenizer::endOfInput);
        } else {
          print(tokenizer, out);
        }
      }
    }
    return Sluice.OK;
  }

  private void print(JsonTokenizer tokenizer, StandardOutput out) throws IOException {
    out.write(tokenizer.kind().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    switch (tokenizer.kind()) {
      case NAME, STRING -> {
        strings.write(new JsonToken.StringValue(tokenizer.text()));
        out.write(" ");
        out.write(strings.take());
      }
      case LONG, BIG_INTEGER, RAW_NUMBER -> out.write(" " + tokenizer.text() + "\n");
      case DOUBLE -> out.write(" " + tokenizer.doubleValue() + "\n");
      case DECIMAL -> out.write(" " + tokenizer.decimalValue() + "\n");
      default -> out.write("\n");
    }
  }
}
