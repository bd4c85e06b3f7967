package dev.sluice.http.sink.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;

/**
 * How much is stored under one key of one stream.
 *
 * @param id a digest of the two, so that each entry is small and has none of a sender's text
 * @param time of the last batch, in milliseconds since 1970
 */
public record KeyEntry(UUID id, long time, long records, long rejected, long checksum) {
  public static UUID idOf(String stream, String key) {
    try {
      ByteBuffer digest =
          ByteBuffer.wrap(
              MessageDigest.getInstance("SHA-256").digest((stream + " " + key).getBytes(UTF_8)));
      return new UUID(digest.getLong(), digest.getLong());
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every Java has SHA-256", e);
    }
  }

  /** Throws an {@link IllegalArgumentException} unless {@link #format} made the text. */
  static KeyEntry parse(String text) {
    String[] fields = text.split(",", -1);
    if (fields.length != 5) {
      throw new IllegalArgumentException("a key has five fields");
    }
    return new KeyEntry(
        UUID.fromString(fields[0]),
        Long.parseLong(fields[1]),
        Long.parseLong(fields[2]),
        Long.parseLong(fields[3]),
        Long.parseLong(fields[4]));
  }

  String format() {
    return id + "," + time + "," + records + "," + rejected + "," + checksum;
  }
}
