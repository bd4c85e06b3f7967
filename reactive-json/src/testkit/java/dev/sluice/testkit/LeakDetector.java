package dev.sluice.testkit;

import static java.nio.file.StandardOpenOption.APPEND;

import io.netty.util.ResourceLeakDetector;
import io.netty.util.ResourceLeakTracker;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Netty's leak detector, made to write to a file that a test JVM shares with its children. Netty
 * itself only logs, and only if a collection and then another allocation follow the leak.
 */
public final class LeakDetector extends ResourceLeakDetector<Object> {
  static final String PARENT_REPORT = "sluice.leaks";
  static final Path REPORT = report();

  private static final long QUIET_MILLIS = 200;
  private static final List<LeakDetector> detectors = new CopyOnWriteArrayList<>();
  private static final AtomicLong allocations = new AtomicLong();
  private static long allocationsSwept;

  static {
    if (System.getProperty(PARENT_REPORT) != null) {
      var sweeper = new Thread(LeakDetector::sweepWheneverQuiet, "leak-sweeper");
      sweeper.setDaemon(true);
      sweeper.start();
    }
  }

  /** Netty calls this, once for each type of resource. */
  public LeakDetector(Class<?> type, int samplingInterval) {
    super(type, samplingInterval);
    detectors.add(this);
  }

  /** Netty logs an error unless this exists too. */
  public LeakDetector(Class<?> type, int samplingInterval, long unused) {
    this(type, samplingInterval);
  }

  @Override
  public ResourceLeakTracker<Object> track(Object resource) {
    allocations.incrementAndGet();
    return super.track(resource);
  }

  @Override
  protected boolean needReport() {
    return true;
  }

  @Override
  protected void reportTracedLeak(String type, String trace) {
    try {
      Files.writeString(REPORT, "A " + type + " was never released." + trace + "\n", APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  protected void reportUntracedLeak(String type) {
    reportTracedLeak(type, "");
  }

  /** Reports every resource that is both unreleased and unreachable. */
  static synchronized void sweep() throws InterruptedException {
    if (allocationsSwept == allocations.get()) {
      return;
    }
    allocationsSwept = allocations.get();
    // References are queued in no set order, but all of one collection's before any of the next's.
    collectGarbage();
    collectGarbage();
    for (LeakDetector detector : detectors) {
      var decoy = new Object();
      detector.trackForcibly(decoy).close(decoy);
    }
  }

  private static void collectGarbage() throws InterruptedException {
    var queue = new ReferenceQueue<Object>();
    var witness = new WeakReference<>(new Object(), queue);
    System.gc();
    if (queue.remove(30_000) != witness) {
      throw new IllegalStateException("System.gc() collected nothing");
    }
  }

  /** A child is killed without notice, so it cannot leave the sweep until its end. */
  private static void sweepWheneverQuiet() {
    try {
      while (true) {
        long before = allocations.get();
        Thread.sleep(QUIET_MILLIS);
        if (allocations.get() == before) {
          sweep();
        }
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private static Path report() {
    String parents = System.getProperty(PARENT_REPORT);
    if (parents != null) {
      return Path.of(parents);
    }
    try {
      Path file = Files.createTempFile("sluice-leaks", ".txt");
      file.toFile().deleteOnExit();
      return file;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
