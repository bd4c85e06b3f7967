package dev.sluice.perf.load;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;

/** A process's open descriptors over time, as the kernel tells them to an outsider. */
final class Trace implements AutoCloseable {
  private static final Duration PERIOD = Duration.ofMillis(10);

  private final long pid;
  private final long start = System.nanoTime();
  private final List<Point> points = new ArrayList<>();
  private final Disposable sampling;

  Trace(long pid) {
    this.pid = pid;
    this.sampling = Flux.interval(Duration.ZERO, PERIOD).subscribe(tick -> sample());
  }

  static long count(long pid) throws IOException {
    Path descriptors = Path.of("/proc", Long.toString(pid), "fd");
    long size = Files.size(descriptors);
    if (size > 0) {
      return size;
    }
    try (Stream<Path> entries = Files.list(descriptors)) {
      return entries.count();
    }
  }

  /** Returns the count against seconds since the start, up to this moment. */
  synchronized List<Point> points() {
    sample();
    return List.copyOf(points);
  }

  private synchronized void sample() {
    double seconds = (System.nanoTime() - start) / 1e9;
    try {
      points.add(new Point(seconds, (double) count(pid)));
    } catch (IOException processHasEnded) {
      points.add(new Point(seconds, 0));
    }
  }

  @Override
  public void close() {
    sampling.dispose();
  }
}
