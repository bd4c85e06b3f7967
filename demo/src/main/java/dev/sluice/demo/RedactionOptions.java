package dev.sluice.demo;

import dev.sluice.json.flux.JsonCheckpoint;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonMatch;
import dev.sluice.json.flux.JsonQuery;
import dev.sluice.json.flux.JsonRewrite;
import java.io.IOException;
import java.nio.ByteBuffer;
import dev.sluice.http.ingest.IngestOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The flags for what is to be dropped or masked. */
final class RedactionOptions {
  @Option(names = "--drop", paramLabel = "PATH", description = "Leave out what this matches.")
  List<String> drops = new ArrayList<>();

  @Option(names = "--mask", paramLabel = "PATH", description = "Put a mask in the place of what this matches.")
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
