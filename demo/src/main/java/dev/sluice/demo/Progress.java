package dev.sluice.demo;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/**
 * A progress bar on standard error. It appears only on a terminal, and only if the work is slow.
 */
final class Progress implements AutoCloseable {
  private static final Duration DELAY = Duration.ofMillis(300);
  private static final int WIDTH = 79;

  private final long size;
  private final boolean wanted;
  private final long started = System.nanoTime();
  private @Nullable ProgressBar bar;

  private Progress(long size, boolean wanted) {
    this.size = size;
    this.wanted = wanted;
  }

  /** For {@code size} bytes, or -1 if unknown, with nothing printed until the end. */
  static Progress of(long size) {
    return new Progress(size, isTerminal(2));
  }

  /** The same for a command that prints as it goes, and so must not share the terminal. */
  static Progress besideOutput(long size) {
    return new Progress(size, isTerminal(2) && !isTerminal(1));
  }

  void advanceTo(long bytes) {
    if (bar == null && wanted && System.nanoTime() - started > DELAY.toNanos()) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(size)
              .startsFrom(bytes, DELAY)
              .setUnit("MiB", 1 << 20)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
              .clearDisplayOnFinish()
              .build();
    }
    if (bar != null) {
      bar.stepTo(bytes);
    }
  }

  @Override
  public void close() {
    if (bar != null) {
      bar.close();
    }
  }

  /** {@code System.console()} cannot tell about one stream, but on Linux its path can. */
  @SuppressWarnings("SystemConsoleNull") // Console.isTerminal() needs JDK 22.
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
