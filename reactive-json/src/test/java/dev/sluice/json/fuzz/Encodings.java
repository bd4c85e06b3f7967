package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.JsonOptions;
import dev.sluice.json.Transcript;
import java.nio.charset.Charset;
import java.util.List;

/** The same text in another encoding gives the same tokens, at the offsets that they have there. */
final class Encodings {
  private static final String MARK = Character.toString(0xFEFF);
  private static final int LAST_PLACES = 64;
  private static final int STRIDE = 31;

  private Encodings() {}

  static void check(Scenario scenario) {
    JsonOptions named = scenario.options.charset(scenario.charset);
    assertThat(Transcript.tokens(scenario.cut(scenario.text), named).summary())
        .isEqualTo(scenario.read(named).summary());
    scenario
        .string()
        .filter(text -> isPlain(text) && survives(text, scenario.charset))
        .ifPresent(text -> checkSaved(scenario, text));
  }

  private static void checkSaved(Scenario scenario, String text) {
    Charset charset = scenario.charset;
    boolean unicode = charset.name().startsWith("UTF-");
    boolean marked = charset.name().matches("UTF-(8|\\d\\d[BL]E)") && text.length() % 2 == 0;
    String mark = marked ? MARK : "";
    boolean detected = marked || (unicode && text.charAt(0) < 0x80);
    JsonOptions options = detected ? scenario.options : scenario.options.charset(charset);
    if (!detected && unicode) {
      return; // JSON starts with ASCII, and telling the byte order relies on that.
    }
    Transcript read = Transcript.tokens(scenario.cut((mark + text).getBytes(charset)), options);
    assertThat(read.items()).isEqualTo(scenario.tokens.items());
    assertThat(String.valueOf(read.error())).isEqualTo(String.valueOf(scenario.tokens.error()));
    if (!charset.name().startsWith("ISO-2022")) { // Its offsets are approximate.
      List<String> places = scenario.tokens.places();
      // Moving one place encodes all the text before it, so those in the padding are only sampled.
      for (int i = 0;
          i < places.size();
          i += places.size() - i > LAST_PLACES + STRIDE ? STRIDE : 1) {
        assertThat(read.places().get(i)).isEqualTo(move(places.get(i), scenario, mark));
      }
    }
  }

  private static String move(String place, Scenario scenario, String mark) {
    int from = place.indexOf('@') + 1;
    int to = place.indexOf(' ', from);
    String before = new String(scenario.text, 0, Integer.parseInt(place, from, to, 10), UTF_8);
    // An encoder writes its own mark only once there is text to go after it.
    int offset = (mark + before + " ").getBytes(scenario.charset).length - space(scenario.charset);
    return place.substring(0, from) + offset + place.substring(to);
  }

  private static int space(Charset charset) {
    return "  ".getBytes(charset).length - " ".getBytes(charset).length;
  }

  /** Whether nothing at the start could be taken for a sign of an encoding. */
  private static boolean isPlain(String text) {
    return !text.isEmpty() && !text.startsWith(MARK) && text.indexOf(0) < 0;
  }

  private static boolean survives(String text, Charset charset) {
    byte[] saved = text.getBytes(charset);
    boolean likeAMark = !charset.name().startsWith("UTF-") && (saved[0] & 0xFF) >= 0xEF;
    return !likeAMark && new String(saved, charset).equals(text);
  }
}
