package dev.sluice.http.internal;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import reactor.util.Logger;

/**
 * A value that is read again when its files change, until it is stopped or nobody refers to it. The
 * files are polled, which also works where they are replaced through a symbolic link or lie on a
 * network's disk.
 */
public final class WatchedFiles<T> {
  private static final long PERIOD_MILLIS = 250;

  /** A failure may pass with no change to the files, as when their permissions are mended. */
  private static final int POLLS_PER_RETRY = 40;

  private static final ScheduledExecutorService POLLER =
      Executors.newSingleThreadScheduledExecutor(WatchedFiles::daemon);

  private final List<Path> paths;
  private final Source<T> source;
  private final Logger log;
  private volatile T value;

  // How the files looked at the last poll, and when they were last read.
  private List<Object> seen;
  private List<Object> read;

  private int pollsUntilRetry;
  private volatile boolean stopped;

  private WatchedFiles(List<Path> paths, Source<T> source, Logger log) {
    this.paths = paths;
    this.source = source;
    this.log = log;
    this.seen = stampsOf(paths);
    this.read = seen;
    this.value = source.read();
  }

  /** Reads the value from some files or folders, or throws with a message that names the fault. */
  public interface Source<T> {
    T read();

    default T readAgain(T old) {
      return read();
    }

    /** Is shown the value in use, several times a second. */
    default void inspect(T current) {}
  }

  /**
   * Reads the value now, and lets a failure through. Later ones are logged, and the old value
   * stays.
   */
  public static <T> WatchedFiles<T> of(List<Path> paths, Source<T> source, Logger log) {
    var watched = new WatchedFiles<>(paths, source, log);
    pollLater(new WeakReference<>(watched));
    return watched;
  }

  public T get() {
    return value;
  }

  public void stop() {
    stopped = true;
  }

  private static void pollLater(WeakReference<WatchedFiles<?>> reference) {
    var unused =
        POLLER.schedule(
            () -> {
              WatchedFiles<?> watched = reference.get();
              if (watched != null && !watched.stopped) {
                pollLater(reference);
                watched.poll();
              }
            },
            PERIOD_MILLIS,
            MILLISECONDS);
  }

  /**
   * Files that have changed since the last poll may be only half written, so they are left until
   * the next.
   */
  private void poll() {
    List<Object> stamps = stampsOf(paths);
    boolean settled = stamps.equals(seen);
    boolean changed = !stamps.equals(read);
    seen = stamps;
    if (settled && (changed || (pollsUntilRetry > 0 && --pollsUntilRetry == 0))) {
      read = stamps;
      try {
        value = source.readAgain(value);
        pollsUntilRetry = 0;
        log.info("Read {} again", paths);
      } catch (RuntimeException e) {
        pollsUntilRetry = POLLS_PER_RETRY;
        if (changed) {
          log.error("Keeping what was read before: {}", e.getMessage());
        }
      }
    }
    source.inspect(value);
  }

  private static List<Object> stampsOf(List<Path> paths) {
    List<Object> stamps = new ArrayList<>();
    for (Path path : paths) {
      stamps.add(stampOf(path));
      if (Files.isDirectory(path)) {
        try (Stream<Path> files = Files.list(path)) {
          files.sorted().forEach(file -> stamps.add(stampOf(file)));
        } catch (IOException | UncheckedIOException e) {
          stamps.add(e.toString());
        }
      }
    }
    return stamps;
  }

  private static Object stampOf(Path path) {
    try {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      return Arrays.asList(file.lastModifiedTime(), file.size(), file.fileKey());
    } catch (IOException e) {
      return e.toString();
    }
  }

  private static Thread daemon(Runnable task) {
    var thread = new Thread(task, "sluice-renewal");
    thread.setDaemon(true);
    return thread;
  }
}
