package dev.sluice.http.ingest.internal.request;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The compressed formats that announce themselves in their first bytes, as no JSON text does. */
public enum CompressedFormat {
  GZIP(ContentCoding.GZIP, "1f8b"),
  ZLIB(ContentCoding.DEFLATE, "7801", "785e", "789c", "78da"),
  ZSTD(ContentCoding.ZSTD, "28b52ffd", "502a4d18"),
  BZIP2(null, "425a68"),
  XZ(null, "fd377a58"),
  ZIP(null, "504b0304"),
  LZ4(null, "04224d18");

  private static final List<CompressedFormat> ALL = List.of(values());

  private final @Nullable ContentCoding coding;

  @SuppressWarnings("ImmutableEnumChecker") // The buffers are read-only, and are never moved.
  private final List<ByteBuffer> signatures;

  CompressedFormat(@Nullable ContentCoding coding, String... signatures) {
    this.coding = coding;
    this.signatures =
        Stream.of(signatures)
            .map(hex -> ByteBuffer.wrap(HexFormat.of().parseHex(hex)).asReadOnlyBuffer())
            .toList();
  }

  /** Returns the format of an input that begins with these bytes, or null if they show none. */
  public static @Nullable CompressedFormat of(ByteBuffer start) {
    for (CompressedFormat format : ALL) {
      for (ByteBuffer signature : format.signatures) {
        int differsAt = signature.mismatch(start);
        if (differsAt < 0 || differsAt == signature.remaining()) {
          return format;
        }
      }
    }
    return null;
  }

  /** Whether these bytes are the beginning of a signature, so that more must be seen. */
  public static boolean isUndecided(ByteBuffer start) {
    for (CompressedFormat format : ALL) {
      for (ByteBuffer signature : format.signatures) {
        if (signature.mismatch(start) == start.remaining()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns the coding that reads it, or throws a {@link Refusal} if there is none. */
  public ContentCoding coding() {
    if (coding == null || !coding.isAvailable()) {
      throw refusal("send it uncompressed, or as gzip");
    }
    return coding;
  }

  public Refusal refusal(String remedy) {
    String name = name().toLowerCase(Locale.ROOT);
    return new Refusal(
        HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE,
        "the input is " + name + " data, not JSON; " + remedy);
  }
}
