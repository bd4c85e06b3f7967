package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;

/** Ways to cut an input. */
public final class Chunks {
  private Chunks() {}

  /** Cuts wherever the text has a broken bar. */
  public static List<ByteBuffer> marked(String text) {
    return Arrays.stream(text.split("¦", -1)).map(Chunks::of).toList();
  }

  public static ByteBuffer of(String text) {
    return ByteBuffer.wrap(text.getBytes(UTF_8));
  }

  public static List<ByteBuffer> whole(byte[] input) {
    return List.of(ByteBuffer.wrap(input));
  }

  public static List<ByteBuffer> sized(byte[] input, int size) {
    return cut(input, () -> size);
  }

  /** Whole, a byte at a time, and at random into small and larger pieces, some of them empty. */
  public static List<List<ByteBuffer>> variously(byte[] input, Random random) {
    return List.of(
        whole(input),
        sized(input, 1),
        cut(input, () -> random.nextInt(6)),
        cut(input, () -> random.nextInt(80)));
  }

  private static List<ByteBuffer> cut(byte[] input, IntSupplier sizes) {
    List<ByteBuffer> chunks = new ArrayList<>();
    for (int at = 0; at < input.length; ) {
      int size = Math.min(sizes.getAsInt(), input.length - at);
      chunks.add(ByteBuffer.wrap(input, at, size));
      at += size;
    }
    return chunks;
  }
}
