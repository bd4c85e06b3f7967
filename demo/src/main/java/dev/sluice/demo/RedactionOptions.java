package dev.sluice.demo;

import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.json.flux.JsonRewrite;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags for what is to be dropped or masked. */
final class RedactionOptions {
  @Option(names = "--drop", paramLabel = "PATH", description = "Leave out what this matches.")
  List<String> drops = new ArrayList<>();

  @Option(
      names = "--mask",
      paramLabel = "PATH",
      description = "Put a mask in the place of what this matches.")
  List<String> masks = new ArrayList<>();

  @Option(names = "--mask-with", paramLabel = "JSON", description = "The mask (\"***\").")
  @Nullable String mask;

  IngestOptions applyTo(IngestOptions options) {
    return drops.isEmpty() && masks.isEmpty() ? options : options.rewrite(toRewrite());
  }

  JsonRewrite toRewrite() {
    JsonRewrite rewrite = JsonRewrite.none();
    for (String path : drops) {
      rewrite = rewrite.drop(path);
    }
    for (String path : masks) {
      rewrite = mask == null ? rewrite.mask(path) : rewrite.replace(path, mask);
    }
    return rewrite;
  }
}
