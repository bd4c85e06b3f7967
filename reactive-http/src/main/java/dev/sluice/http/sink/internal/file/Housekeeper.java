package dev.sluice.http.sink.internal.file;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.sluice.http.internal.ThrottledLog;
import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;

/**
 * A thread that does what is due by time: it finishes and deletes segments, and measures the free
 * space.
 */
public final class Housekeeper {
  private static final long PERIOD = Duration.ofMillis(500).toNanos();

  /** With so many files that listing them takes long, it rests this many times as long. */
  private static final int REST_FACTOR = 20;

  private final FolderLock lock;
  private final Map<String, StreamFiles> streams;
  private final Retention retention;
  private final FreeSpace space;
  private final ThrottledLog log;
  private final CountDownLatch closing = new CountDownLatch(1);
  private final CompletableFuture<Void> stopped = new CompletableFuture<>();

  private interface Task {
    void run() throws IOException;
  }

  /** The map is the sink's own, to which streams are added. */
  public Housekeeper(
      FolderLock lock,
      Map<String, StreamFiles> streams,
      Retention retention,
      FreeSpace space,
      ThrottledLog log) {
    this.lock = lock;
    this.streams = streams;
    this.retention = retention;
    this.space = space;
    this.log = log;
  }

  public void start() {
    var thread = new Thread(this::run, "sluice-file-housekeeper");
    thread.setDaemon(true);
    thread.start();
  }

  public void close() {
    closing.countDown();
    stopped.join();
  }

  private void run() {
    try {
      for (long pause = PERIOD; !closing.await(pause, NANOSECONDS); ) {
        streams.values().forEach(files -> attempt(files::age));
        long start = System.nanoTime();
        attempt(() -> retention.apply(lock, streams.keySet()));
        pause = Math.min(Math.max(PERIOD, REST_FACTOR * (System.nanoTime() - start)), 60 * PERIOD);
        space.measure();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      stopped.complete(null);
    }
  }

  private void attempt(Task task) {
    try {
      task.run();
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      log.warn("Cannot finish or delete old files, and will try again: {}", e);
    }
  }
}
