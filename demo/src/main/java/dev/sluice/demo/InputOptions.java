package dev.sluice.demo;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.NumberMode;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that every command which reads files has. */
final class InputOptions {
  @Option(
      names = "--framing",
      paramLabel = "single|sequence|lines|events|embedded",
      description = "How values are laid out. Files named .ndjson or .jsonl default to lines.")
  @Nullable Framing framing;

  @Option(
      names = "--numbers",
      paramLabel = "native|exact|raw",
      description = "What numbers become (native).")
  NumberMode numbers = NumberMode.NATIVE;

  @Option(
      names = "--chunk",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "How much to feed the tokenizer at a time (64KiB).")
  int chunkSize = 64 << 10;

  @Option(
      names = "--charset",
      paramLabel = "NAME",
      description = "The input's charset. UTF-8, UTF-16 and UTF-32 need no naming.")
  Charset charset = StandardCharsets.UTF_8;

  @Mixin ReadOptions reading = new ReadOptions();

  /** The options for one input, with {@code usual} framing if neither flag nor name gives one. */
  JsonOptions optionsFor(Input input, Framing usual) {
    return applyTo(JsonOptions.defaults().framing(usual), input);
  }

  /** Changes in {@code options} what the flags and the input's name say. */
  JsonOptions applyTo(JsonOptions options, Input input) {
    if (framing != null) {
      options = options.framing(framing);
    } else if (input.name().matches("(?is).*\\.(ndjson|jsonl)(\\.gz)?")) {
      options = options.framing(Framing.LINES);
    }
    return reading.applyTo(options).sourceName(input.name()).numbers(numbers).charset(charset);
  }
}
