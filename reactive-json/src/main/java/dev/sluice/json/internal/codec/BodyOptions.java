package dev.sluice.json.internal.codec;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.remedy.Remedy;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.core.codec.DecodingException;
import org.springframework.core.io.buffer.DataBufferLimitException;
import org.springframework.util.MimeType;

/**
 * A decoder's options under Spring's size limit, and the errors that they lead to in Spring's
 * terms.
 */
final class BodyOptions {
  static final String SIZE_ADVICE =
      "the limit is maxInMemorySize, which Spring Boot sets from spring.http.codecs.max-in-memory-size";

  private static final Set<String> LINE_SUBTYPES = Set.of("x-ndjson", "jsonl");

  final int maxInMemorySize;
  private final JsonOptions options;
  private final boolean springsLimitApplies;

  BodyOptions(JsonOptions given, int maxInMemorySize) {
    int size = maxInMemorySize < 0 ? Integer.MAX_VALUE : Math.max(maxInMemorySize, 1);
    this.maxInMemorySize = maxInMemorySize;
    this.springsLimitApplies = size <= given.maxRecordLength();
    this.options =
        given.framing(Framing.SEQUENCE).maxRecordLength(Math.min(size, given.maxRecordLength()));
  }

  JsonOptions of(@Nullable MimeType mimeType) {
    if (mimeType == null) {
      return options;
    }
    Charset charset = mimeType.getCharset();
    boolean named = charset != null && !charset.equals(StandardCharsets.US_ASCII);
    JsonOptions decoding = named ? options.charset(requireNonNull(charset)) : options;
    // Spring lets a value span lines in any of these types, so that changes only for skipping.
    boolean lines = options.skipsBadRecords() && LINE_SUBTYPES.contains(mimeType.getSubtype());
    return lines ? decoding.framing(Framing.LINES) : decoding;
  }

  Throwable translate(Throwable error) {
    if (!(error instanceof JsonException bad)) {
      return error;
    } else if (!(error instanceof JsonLimitException)) {
      return new DecodingException(BodyDecoder.BAD + bad.getMessage(), bad);
    } else if (springsLimitApplies && bad.remedy().orElse(null) == Remedy.RAISE_MAX_RECORD_LENGTH) {
      // Not its cause, because a root cause's message is often shown, and has the wrong advice.
      return new DataBufferLimitException(bad.message(remedy -> SIZE_ADVICE));
    }
    return new DataBufferLimitException(bad.getMessage(), bad);
  }
}
