package dev.sluice.json.internal.walk;

import dev.sluice.json.internal.input.Position;
import dev.sluice.json.internal.read.ResumePoint;
import dev.sluice.json.internal.scan.Pointer;
import java.io.ByteArrayOutputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * A checkpoint as URL-safe base64. Users keep these, so this version must be read for ever.
 *
 * <p>The bytes are the version, a fingerprint of eight, some numbers, and a CRC-32 of all that. The
 * numbers are LEB128: flags, offset, line, column, matches given, the charset's name unless that is
 * UTF-8, and the pointer's steps. A step is twice an index, or a text: twice its length plus one,
 * and its UTF-16 units.
 */
public final class CheckpointFormat {
  private static final int VERSION = 1;
  private static final int AFTER_VALUE = 1;
  private static final int SEPARATED = 2;
  private static final int HAS_CHARSET = 4;

  /** No number is so large that adding to it could overflow. */
  private static final int MAX_BITS = 56;

  private CheckpointFormat() {}

  public static String write(Checkpoint checkpoint) {
    ResumePoint point = checkpoint.point();
    boolean hasCharset = !point.charset().equals(StandardCharsets.UTF_8);
    var out = new ByteArrayOutputStream();
    out.write(VERSION);
    out.writeBytes(ByteBuffer.allocate(Long.BYTES).putLong(checkpoint.fingerprint()).array());
    putNumber(
        out,
        (point.afterValue() ? AFTER_VALUE : 0)
            | (point.separated() ? SEPARATED : 0)
            | (hasCharset ? HAS_CHARSET : 0));
    putNumber(out, point.position().offset());
    putNumber(out, point.position().line());
    putNumber(out, point.position().column());
    putNumber(out, checkpoint.given());
    if (hasCharset) {
      putText(out, point.charset().name());
    }
    for (Pointer step : point.pointer().steps()) {
      String name = step.name();
      if (name == null) {
        putNumber(out, 2 * step.index());
      } else {
        putText(out, name);
      }
    }
    out.writeBytes(checksum(out.toByteArray(), out.size()));
    return Base64.getUrlEncoder().withoutPadding().encodeToString(out.toByteArray());
  }

  /** Throws an {@link IllegalArgumentException} unless {@link #write} would give this very text. */
  public static Checkpoint read(String text) {
    try {
      byte[] bytes = Base64.getUrlDecoder().decode(text);
      int length = Math.max(0, bytes.length - Integer.BYTES);
      if (Arrays.equals(checksum(bytes, length), Arrays.copyOfRange(bytes, length, bytes.length))) {
        Checkpoint checkpoint = read(ByteBuffer.wrap(bytes, 0, length));
        if (write(checkpoint).equals(text)) {
          return checkpoint;
        }
      }
    } catch (IllegalArgumentException | BufferUnderflowException e) {
      throw damaged(e);
    }
    throw damaged(null);
  }

  private static IllegalArgumentException damaged(@Nullable Exception cause) {
    return new IllegalArgumentException(
        "the checkpoint is damaged, or is from a later version", cause);
  }

  private static Checkpoint read(ByteBuffer in) {
    in.get(); // Another version does not come out the same when it is written again.
    long fingerprint = in.getLong();
    long flags = number(in);
    Position position = new Position("", number(in), number(in), number(in));
    long given = number(in);
    Charset charset =
        (flags & HAS_CHARSET) == 0 ? StandardCharsets.UTF_8 : Charset.forName(text(in, number(in)));
    Pointer pointer = Pointer.ROOT;
    while (in.hasRemaining()) {
      long step = number(in);
      pointer = step % 2 == 0 ? pointer.element(step / 2) : pointer.member(text(in, step));
    }
    return new Checkpoint(
        fingerprint,
        new ResumePoint(
            position, pointer, (flags & AFTER_VALUE) != 0, charset, (flags & SEPARATED) != 0),
        given);
  }

  private static byte[] checksum(byte[] bytes, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, 0, length);
    return ByteBuffer.allocate(Integer.BYTES).putInt((int) crc.getValue()).array();
  }

  private static void putText(ByteArrayOutputStream out, String text) {
    putNumber(out, 2L * text.length() + 1);
    text.chars().forEach(unit -> putNumber(out, unit));
  }

  private static String text(ByteBuffer in, long head) {
    StringBuilder text = new StringBuilder();
    for (long left = head / 2; left > 0; left--) {
      text.append((char) number(in));
    }
    return text.toString();
  }

  private static void putNumber(ByteArrayOutputStream out, long number) {
    for (; number >= 0x80; number >>= 7) {
      out.write((int) number | 0x80);
    }
    out.write((int) number);
  }

  private static long number(ByteBuffer in) {
    long number = 0;
    for (int shift = 0; shift < MAX_BITS; shift += 7) {
      int b = in.get();
      number |= (b & 0x7FL) << shift;
      if (b >= 0) {
        return number;
      }
    }
    throw new IllegalArgumentException("a number is too large");
  }
}
