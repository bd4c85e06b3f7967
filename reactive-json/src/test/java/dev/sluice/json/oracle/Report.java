package dev.sluice.json.oracle;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Consumer;

/** Words a disagreement, from the release's steps up to it. */
final class Report implements Consumer<Object[]> {
  private static final int LONGEST_HEX = 400;
  private static final int LONGEST_TEXT = 120;

  private final int first;
  private final int differing;
  private final StringBuilder context = new StringBuilder();
  private String lastMove = "";
  private String lastPlace = "";
  private Object[] released;
  private int index;

  Report(int first, int differing) {
    this.first = first;
    this.differing = differing;
  }

  /** A long input is saved in the build's folder. */
  static String inputs(String origin, List<Trial> trials) {
    StringBuilder text = new StringBuilder(origin);
    for (int i = 0; i < trials.size(); i++) {
      byte[] input = trials.get(i).input();
      text.append("\ntrial ").append(i).append(": ").append(trials.get(i)).append("\n  input ");
      text.append(input.length <= LONGEST_HEX ? HexFormat.of().formatHex(input) : save(input));
    }
    return text.toString();
  }

  private static String save(byte[] input) {
    try {
      Path folder = Files.createDirectories(Path.of("target", "oracle"));
      Path file = folder.resolve("%08x.json".formatted(Arrays.hashCode(input)));
      return "saved as " + Files.write(file, input).toAbsolutePath();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public void accept(Object[] step) {
    if (index < first && step[1].equals("feed up to")) {
      lastMove = line(index, step);
    } else if (index < first && step[1].equals("location")) {
      lastPlace = line(index, step);
    } else if (index >= first && index < differing) {
      context.append(line(index, step));
    } else if (index == differing) {
      released = step;
    }
    index++;
  }

  /** The step is null if this build crashed, or stopped early. */
  String difference(Object[] step, Throwable crash) {
    int from = step == null || released == null ? 0 : startOfExcerpt(released, step);
    return "\nBoth builds had:"
        + lastMove
        + lastPlace
        + context
        + "\nStep "
        + differing
        + " differs:\n  release:    "
        + words(released, from)
        + "\n  this build: "
        + (crash != null ? crash.toString() : words(step, from));
  }

  /** Long texts are shown from a little before where they part. */
  private static int startOfExcerpt(Object[] one, Object[] other) {
    char[] text = one[2].toString().toCharArray();
    return Math.max(0, Arrays.mismatch(text, other[2].toString().toCharArray()) - LONGEST_TEXT / 2);
  }

  private static String line(int number, Object[] step) {
    return "\n  " + number + " " + words(step, 0);
  }

  private static String words(Object[] step, int from) {
    if (step == null) {
      return "no more steps";
    }
    StringJoiner words = new StringJoiner(" ", step[0] + ": " + step[1] + " = ", "");
    for (int i = 2; i < step.length; i++) {
      words.add(excerpt(step[i].toString(), i == 2 ? from : 0));
    }
    return words.toString();
  }

  private static String excerpt(String text, int from) {
    int to = Math.min(text.length(), from + LONGEST_TEXT);
    StringBuilder shown = new StringBuilder(from > 0 ? "(from " + from + ")..." : "");
    for (int i = from; i < to; i++) {
      char c = text.charAt(i);
      shown.append(c >= ' ' && c <= '~' ? String.valueOf(c) : "<%X>".formatted((int) c));
    }
    return shown + (to < text.length() ? "...(" + text.length() + " in all)" : "");
  }
}
