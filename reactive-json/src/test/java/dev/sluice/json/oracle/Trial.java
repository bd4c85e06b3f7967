package dev.sluice.json.oracle;

import java.util.Random;

/**
 * One input and a way to read it. Both builds share this class, so it names none of their types.
 *
 * @param options as {@link OptionWords} spells them
 * @param places how often locations and pointers are asked for
 * @param values how often tokens' values are asked for
 * @param seed decides whatever the other components leave open
 */
@SuppressWarnings("ArrayRecordComponent") // Trials are never compared.
public record Trial(
    byte[] input,
    String options,
    Chunking chunking,
    Script script,
    Frequency places,
    Frequency values,
    long seed) {

  /** Which calls are made. */
  public enum Script {
    TOKENS,
    RECORDS,
    SKIPS,
    /** Any of next, peek, skipValue and nextRecord, with feeding early. */
    MIXED,
    /** As MIXED, but with long runs of next, so that the others fall far into a scan. */
    MOSTLY_TOKENS,
    SELECTOR,
    ELEMENTS
  }

  /** How often something is asked for. */
  public enum Frequency {
    ALWAYS,
    OFTEN,
    RARELY,
    NEVER;

    public boolean isDue(Random random) {
      return switch (this) {
        case ALWAYS -> true;
        case OFTEN -> random.nextInt(4) == 0;
        case RARELY -> random.nextInt(200) == 0;
        case NEVER -> false;
      };
    }
  }

  /** Each chunk has from {@code least} to {@code most} bytes. */
  public record Chunking(int least, int most) {
    public static final Chunking WHOLE = new Chunking(1 << 30, 1 << 30);

    /** Whole, or in chunks that are not so small as to make a long input slow. */
    public static Chunking random(Random random, int length) {
      int least = 1 + length / 4000;
      int size = least + random.nextInt(random.nextBoolean() ? 80 : length + 1);
      return switch (random.nextInt(6)) {
        case 0 -> new Chunking(least, least);
        case 1 -> new Chunking(size, size);
        case 2, 3 -> new Chunking(0, size);
        default -> WHOLE;
      };
    }

    @Override
    public String toString() {
      return equals(WHOLE) ? "whole" : "chunks of " + least + " to " + most + " bytes";
    }
  }

  /** This script, with a chunking and frequencies chosen at random. */
  public static Trial random(byte[] input, String options, Script script, Random random) {
    Frequency[] frequencies = Frequency.values();
    return new Trial(
        input,
        options,
        Chunking.random(random, input.length),
        script,
        frequencies[random.nextInt(frequencies.length)],
        random.nextBoolean() ? Frequency.ALWAYS : frequencies[random.nextInt(frequencies.length)],
        random.nextLong());
  }

  @Override
  public String toString() {
    return "%s of %d bytes, %s, options [%s], places %s, values %s, script seed %d"
        .formatted(script, input.length, chunking, options, places, values, seed);
  }
}
