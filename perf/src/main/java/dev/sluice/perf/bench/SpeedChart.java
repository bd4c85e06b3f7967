package dev.sluice.perf.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** A table of speeds as SVG: a grid with a panel of bars for each input, all to one scale. */
record SpeedChart(SpeedTable table) {
  private static final List<String> COLOURS =
      List.of("#0b5fa5", "#c98a1b", "#e0b45e", "#6b8f5e", "#8d6b9f");
  private static final int COLUMNS = 3;
  private static final int PANEL_WIDTH = 270;
  private static final int LONGEST_BAR = 215;
  private static final int LEGEND_WIDTH = 140;
  private static final int MARGIN = 10;
  private static final int BAR = 11;
  private static final int LINE = BAR + 1;

  void write(Path file) throws IOException {
    List<Input> inputs = table.inputs();
    List<Contender> contenders =
        table.contenders().stream().filter(contender -> fastest(contender) > 0).toList();
    double fastest = contenders.stream().mapToDouble(this::fastest).max().orElse(1);
    int top = MARGIN + 2 * LINE;
    int panelHeight = (contenders.size() + 2) * LINE;

    StringBuilder body = new StringBuilder(text(MARGIN, MARGIN, "MB/s"));
    for (int i = 0; i < contenders.size(); i++) {
      Contender contender = contenders.get(i);
      body.append(bar(6 * MARGIN + LEGEND_WIDTH * i, MARGIN, BAR, contender, contender.label));
    }
    for (int i = 0; i < inputs.size(); i++) {
      int x = MARGIN + i % COLUMNS * PANEL_WIDTH;
      int y = top + i / COLUMNS * panelHeight;
      body.append(text(x, y, inputs.get(i).label()));
      for (Contender contender : contenders) {
        y += LINE;
        double speed = speed(contender, inputs.get(i));
        String label = speed == 0 ? "not run" : Long.toString(Math.round(speed));
        body.append(bar(x, y, (int) (LONGEST_BAR * speed / fastest), contender, label));
      }
    }
    int rows = (inputs.size() + COLUMNS - 1) / COLUMNS;
    Files.writeString(
        file,
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="11">
            <title>Speed of reading every value</title>
            <rect width="100%%" height="100%%" fill="white"/>
            %s</svg>
            """,
            MARGIN + COLUMNS * PANEL_WIDTH,
            top + rows * panelHeight,
            body));
  }

  private double fastest(Contender contender) {
    return table.inputs().stream().mapToDouble(input -> speed(contender, input)).max().orElse(0);
  }

  private double speed(Contender contender, Input input) {
    return table.speed(contender, input).map(Estimate::value).orElse(0.0);
  }

  private String bar(int x, int y, int width, Contender contender, String label) {
    return String.format(
            Locale.ROOT,
            "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" fill=\"%s\"/>",
            x,
            y,
            width,
            BAR,
            COLOURS.get(table.contenders().indexOf(contender)))
        + text(x + width + 4, y, label);
  }

  private static String text(int x, int y, String words) {
    String escaped = words.replace("&", "&amp;").replace("<", "&lt;");
    return "<text x=\"" + x + "\" y=\"" + (y + BAR - 2) + "\">" + escaped + "</text>\n";
  }
}
