package dev.sluice.perf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** The speeds of some contenders on some inputs, as text and as a bar chart. */
record SpeedTable(Race race, List<Contender> contenders, List<Input> inputs) {
  private static final List<String> COLOURS =
      List.of("#0b5fa5", "#c98a1b", "#e0b45e", "#6b8f5e", "#8d6b9f");
  private static final int LEFT = 170;
  private static final int WIDEST = 480;
  private static final int BAR = 13;

  void print() {
    System.out.printf("%n%-26s", "MB/s on JDK " + Runtime.version().feature());
    contenders.forEach(contender -> System.out.printf(" %18s", contender.label));
    for (Input input : inputs) {
      System.out.printf("%n%-26s", input.name());
      for (Contender contender : contenders) {
        boolean ran = race.ran(contender, input);
        System.out.printf(" %18s", ran ? race.speed(contender, input).asSpeed() : "-");
      }
    }
    System.out.println();
  }

  void writeChart(Path file) throws IOException {
    double fastest = 0;
    for (Input input : inputs) {
      for (Contender contender : contenders) {
        fastest = Math.max(fastest, speed(contender, input));
      }
    }
    StringBuilder body = new StringBuilder();
    for (int i = 0; i < contenders.size(); i++) {
      body.append(bar(10 + 140 * i, 10, BAR, i, contenders.get(i).label));
    }
    int y = 40;
    for (Input input : inputs) {
      body.append(text(10, y, input.name()));
      for (int i = 0; i < contenders.size(); i++, y += BAR + 1) {
        double speed = speed(contenders.get(i), input);
        String label = speed == 0 ? "not run" : Math.round(speed) + " MB/s";
        body.append(bar(LEFT, y, (int) (WIDEST * speed / fastest), i, label));
      }
      y += BAR;
    }
    Files.writeString(
        file,
        String.format(
            Locale.ROOT,
            """
        <svg xmlns="http://www.w3.org/2000/svg" width="730" height="%d" font-family="sans-serif" font-size="11">
        <title>Speed of reading every value</title>
        <rect width="100%%" height="100%%" fill="white"/>
        %s</svg>
        """,
            y,
            body));
  }

  private double speed(Contender contender, Input input) {
    return race.ran(contender, input) ? race.speed(contender, input).value() : 0;
  }

  private static String bar(int x, int y, int width, int colour, String label) {
    return String.format(
            Locale.ROOT,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>",
            x,
            y,
            width,
            BAR,
            COLOURS.get(colour))
        + text(x + width + 4, y, label);
  }

  private static String text(int x, int y, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;");
    return "<text x=\"" + x + "\" y=\"" + (y + BAR - 3) + "\">" + escaped + "</text>\n";
  }
}
