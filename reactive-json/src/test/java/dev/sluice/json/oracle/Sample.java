package dev.sluice.json.oracle;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.json.Framing;
import dev.sluice.json.RandomJson;
import dev.sluice.json.oracle.Trial.Script;
import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Random;

/** A seeded input, which may be damaged or in another charset, and the options to read it with. */
final class Sample {
  private static final String[] FRAMINGS = {"SINGLE", "SEQUENCE", "LINES"};
  private static final String[] CHARSETS = {
    "UTF-8",
    "UTF-16",
    "UTF-16LE",
    "UTF-16BE",
    "UTF-32",
    "UTF-32LE",
    "UTF-32BE",
    "windows-1252",
    "IBM037",
    "Shift_JIS",
    "GB18030",
    "ISO-2022-JP"
  };

  private final Random random;
  private final RandomJson json;
  private final String framing;
  private String options;
  private byte[] input;

  private Sample(Random random) {
    this.random = random;
    json = new RandomJson(random);
    framing = json.pick(FRAMINGS);
    options = "framing=" + (random.nextInt(20) == 0 ? json.pick(FRAMINGS) : framing);
    options += OptionWords.modes(random);
    options += random.nextInt(framing.equals("SINGLE") ? 20 : 2) == 0 ? " skipBadRecords" : "";
  }

  /** A few tokens. */
  static Sample small(Random random) {
    Sample sample = new Sample(random);
    if (random.nextBoolean()) {
      sample.encode(sample.json.document(Framing.valueOf(sample.framing)));
    } else {
      sample.generate(2 + random.nextInt(30));
    }
    sample.options += random.nextInt(3) == 0 ? OptionWords.tightLimits(random) : "";
    if (random.nextBoolean()) {
      sample.input = sample.json.damage(sample.input);
    }
    return sample;
  }

  /** Hundreds or thousands of tokens, with any trouble well into them. */
  static Sample large(Random random) {
    Sample sample = new Sample(random);
    sample.generate(400 + random.nextInt(random.nextInt(4) == 0 ? 5000 : 1400));
    if (random.nextInt(5) < 2) {
      for (int i = sample.options.contains("skipBadRecords") ? random.nextInt(8) : 0; i >= 0; i--) {
        sample.damageLate();
      }
    }
    return sample;
  }

  Trial trial(Script script) {
    return Trial.random(input, options, script, random);
  }

  Trial anyTrial() {
    return trial(json.pick(Script.values()));
  }

  private void generate(int tokens) {
    LongJson document = new LongJson(random, framing, tokens);
    options += random.nextInt(10) > 0 ? document.neededOptions() : "";
    options += random.nextInt(3) == 0 ? document.closeLimit() : "";
    encode(document.text());
  }

  private void encode(String text) {
    if (random.nextInt(8) > 0) {
      input = text.getBytes(UTF_8);
      return;
    }
    String charset = json.pick(CHARSETS);
    boolean unicode = charset.startsWith("UTF-");
    String mark =
        unicode && !charset.equals("UTF-16") && random.nextBoolean()
            ? Character.toString(0xFEFF)
            : "";
    input = (mark + text).getBytes(Charset.forName(charset));
    options += random.nextInt(unicode ? 2 : 10) > 0 ? " charset=" + charset : "";
  }

  private void damageLate() {
    int from = input.length - random.nextInt(input.length * 2 / 3 + 1);
    int to = Math.min(input.length, from + 12);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    out.write(input, 0, from);
    out.writeBytes(json.damage(Arrays.copyOfRange(input, from, to)));
    if (random.nextInt(8) > 0) {
      out.write(input, to, input.length - to);
    }
    input = out.toByteArray();
  }
}
