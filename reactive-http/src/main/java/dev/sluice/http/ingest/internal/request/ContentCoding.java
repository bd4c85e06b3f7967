package dev.sluice.http.ingest.internal.request;

import static io.netty.handler.codec.http.HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import io.netty.handler.codec.compression.Zstd;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The content codings, with what it takes to read and write each. */
public enum ContentCoding {
  NONE,
  GZIP,
  DEFLATE,
  ZSTD;

  private static final int ZSTD_STATE = 512 << 10;
  private static final int ZLIB_STATE = 48 << 10;

  /** Loading zstd unpacks a library to disk, which must not be left for an event loop to do. */
  public static void prepare() {
    var unused = Zstd.isAvailable();
  }

  static ContentCoding ofHeader(String contentEncoding) {
    String name = contentEncoding.strip().toLowerCase(Locale.ROOT);
    if (name.equals("zstd") && ZSTD.isAvailable()) {
      return ZSTD;
    }
    return switch (name) {
      case "", "identity" -> NONE;
      case "gzip", "x-gzip" -> GZIP;
      case "deflate" -> DEFLATE;
      default ->
          throw new Refusal(
              UNSUPPORTED_MEDIA_TYPE,
              "Content-Encoding must be one of gzip, deflate"
                  + (Zstd.isAvailable() ? ", zstd" : ""));
    };
  }

  public String headerValue() {
    return this == NONE ? "identity" : name().toLowerCase(Locale.ROOT);
  }

  boolean isAvailable() {
    return this != ZSTD || Zstd.isAvailable();
  }

  public @Nullable Decompressor decompressor() {
    return switch (this) {
      case NONE -> null;
      case GZIP -> new GzipDecompressor();
      case DEFLATE -> new DeflateDecompressor();
      case ZSTD -> new ZstdDecompressor();
    };
  }

  public Refusal refusalFor(DataFormatException cause) {
    if (this == ZSTD && String.valueOf(cause.getMessage()).contains("too much memory")) {
      return Refusal.unreadable(
          "the zstd window needs more memory than the limit of 8 MiB; compress without --long or --ultra");
    }
    return Refusal.unreadable(
        "the " + headerValue() + " body is cut short or corrupt: " + cause.getMessage());
  }

  /** The most memory that a decompressor has touched, once it has put out so many bytes. */
  public long stateBytes(long produced) {
    return switch (this) {
      case NONE -> 0;
      case GZIP, DEFLATE -> ZLIB_STATE;
      case ZSTD -> ZSTD_STATE + Math.min(produced, 1 << ZstdDecompressor.WINDOW_LOG);
    };
  }

  public OutputStream compressing(OutputStream out) throws IOException {
    return switch (this) {
      case NONE -> out;
      case GZIP -> new GZIPOutputStream(out);
      case DEFLATE -> new DeflaterOutputStream(out);
      case ZSTD -> ZstdWriter.on(out);
    };
  }

  /** A class of its own, so that the others load where zstd-jni is missing. */
  private static final class ZstdWriter {
    static OutputStream on(OutputStream out) throws IOException {
      return new com.github.luben.zstd.ZstdOutputStreamNoFinalizer(out);
    }
  }
}
