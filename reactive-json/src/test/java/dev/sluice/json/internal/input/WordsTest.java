package dev.sluice.json.internal.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class WordsTest {
  private static final int[] EDGES = {
    0, 0x1F, ' ', '!', '"', '#', '[', '\\', ']', 0x7F, 0x80, 0xA2, 0xBF, 0xC0, 0xC1, 0xC2, 0xDC,
    0xDF, 0xE0, 0xFF
  };

  @Test
  void alphabeticTextEndsWhereReadingByteByByteWouldEndIt() {
    Random random = new Random(8);
    for (int round = 0; round < 20_000; round++) {
      byte[] bytes = new byte[9];
      for (int at = 0; at < 8; ) {
        switch (random.nextInt(4)) {
          case 0 -> bytes[at++] = (byte) EDGES[random.nextInt(EDGES.length)];
          case 1 -> bytes[at++] = (byte) random.nextInt(128);
          default -> {
            bytes[at++] = (byte) (0xC0 + random.nextInt(32));
            bytes[at++] = (byte) (0x80 + random.nextInt(64));
          }
        }
      }
      int length = 0;
      int pairs = 0;
      while (length < 8) {
        if (bytes[length] >= ' ' && bytes[length] != '"' && bytes[length] != '\\') {
          length++;
        } else if (Utf8.sequenceLength(bytes, length, 8) == 2) {
          length += 2;
          pairs++;
        } else {
          break;
        }
      }

      long word = Words.read(bytes, 0);
      assertThat(Words.lengthOfAlphabeticText(word)).as("%016x", word).isEqualTo(length);
      assertThat(Words.countTwoByteLeads(word, length)).as("%016x", word).isEqualTo(pairs);
    }
  }
}
