package dev.sluice.perf.load;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;

/** A line chart in SVG. Its looks are in the report's style sheet. */
final class Plot {
  private static final int LEFT = 58;
  private static final int RIGHT = 22;
  private static final int TOP = 12;
  private static final int BOTTOM = 40;

  private final int width;
  private final int height;
  private final Axis x;
  private final Axis y;
  private final StringBuilder svg = new StringBuilder();

  record Tick(double value, String label) {}

  /** A range that runs from its first tick to its last. */
  record Axis(String title, List<Tick> ticks) {
    /** From zero to at least the given value, in steps of 1, 2 or 5 times a power of ten. */
    static Axis upTo(double most, String title) {
      BigDecimal power = BigDecimal.ONE.scaleByPowerOfTen((int) Math.floor(Math.log10(most / 6)));
      double needed = most / 6 / power.doubleValue();
      BigDecimal step = power.multiply(BigDecimal.valueOf(needed <= 2 ? 2 : needed <= 5 ? 5 : 10));
      var ticks = new ArrayList<Tick>();
      for (int i = 0; i <= Math.ceil(most / step.doubleValue()); i++) {
        BigDecimal value = step.multiply(BigDecimal.valueOf(i));
        ticks.add(new Tick(value.doubleValue(), value.stripTrailingZeros().toPlainString()));
      }
      return new Axis(title, ticks);
    }

    /** Whole powers of ten, for points whose values are logarithms. */
    static Axis powersOfTen(double leastLog, double mostLog, String title) {
      var ticks = new ArrayList<Tick>();
      for (int log = (int) Math.floor(leastLog); log <= Math.floor(mostLog) + 1; log++) {
        ticks.add(new Tick(log, BigDecimal.ONE.scaleByPowerOfTen(log).toPlainString()));
      }
      return new Axis(title, ticks);
    }

    double share(double value) {
      double least = ticks.get(0).value;
      return (value - least) / (ticks.get(ticks.size() - 1).value - least);
    }
  }

  Plot(int width, int height, Axis x, Axis y) {
    this.width = width;
    this.height = height;
    this.x = x;
    this.y = y;
    for (Tick tick : y.ticks) {
      rule(tick.value, "grid");
      text(LEFT - 6, down(tick.value) + 4, "end", tick.label);
    }
    for (Tick tick : x.ticks) {
      text(across(tick.value), height - BOTTOM + 16, "middle", tick.label);
    }
    text((LEFT + width - RIGHT) / 2, height - 4, "middle", x.title);
    svg.append("<g transform='rotate(-90)'>");
    text((BOTTOM - TOP - height) / 2, 12, "middle", y.title);
    svg.append("</g>");
  }

  Plot rule(double value, String style) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<path class='%s' d='M%d %dH%d'/>",
            style,
            LEFT,
            down(value),
            width - RIGHT));
    return this;
  }

  /** Keeps the highest point in each column of pixels, so that no peak is thinned away. */
  Plot line(List<Point> points, String style) {
    var columns = new TreeMap<Long, Long>();
    points.forEach(point -> columns.merge(across(point.x()), down(point.y()), Math::min));
    svg.append("<polyline class='").append(style).append("' points='");
    columns.forEach((across, down) -> svg.append(across).append(',').append(down).append(' '));
    svg.append("'/>");
    return this;
  }

  String toSvg() {
    return "<svg role='img' viewBox='0 0 " + width + " " + height + "'>" + svg + "</svg>";
  }

  private void text(long across, long down, String anchor, String words) {
    svg.append(
        String.format(
            Locale.ROOT,
            "<text x='%d' y='%d' text-anchor='%s'>%s</text>",
            across,
            down,
            anchor,
            HtmlReport.escape(words)));
  }

  private long across(double value) {
    return Math.round(LEFT + x.share(value) * (width - LEFT - RIGHT));
  }

  private long down(double value) {
    return Math.round(height - BOTTOM - y.share(value) * (height - TOP - BOTTOM));
  }
}
