package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import reactor.util.Logger;
import reactor.util.Loggers;

/** A thread that takes every batch that is waiting, and syncs each file once for all of them. */
public final class GroupCommitter {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  private static final int STAGING_SIZE = 256 << 10;

  /** The JDK would otherwise copy each heap buffer to a direct one as large, and keep that. */
  private final ByteBuffer staging = ByteBuffer.allocateDirect(STAGING_SIZE);

  private final CompletableFuture<Void> stopped = new CompletableFuture<>();
  private Map<StreamFiles, List<Commit>> waiting = new LinkedHashMap<>();
  private boolean closed;

  private GroupCommitter() {}

  public static GroupCommitter start(String name) {
    var committer = new GroupCommitter();
    var thread = new Thread(committer::run, name);
    thread.setDaemon(true);
    thread.start();
    return committer;
  }

  public synchronized void submit(StreamFiles files, Commit commit) {
    if (closed) {
      throw new IllegalStateException("the sink is closed");
    }
    waiting.computeIfAbsent(files, first -> new ArrayList<>()).add(commit);
    notifyAll();
  }

  /** Returns when every batch submitted so far has been dealt with. */
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    stopped.join();
  }

  private void run() {
    try {
      while (awaitWork()) {
        takeWaiting().forEach(this::commitAll);
      }
    } finally {
      stopped.complete(null);
    }
  }

  private synchronized boolean awaitWork() {
    while (waiting.isEmpty() && !closed) {
      try {
        wait();
      } catch (InterruptedException e) {
        closed = true;
      }
    }
    return !waiting.isEmpty();
  }

  private synchronized Map<StreamFiles, List<Commit>> takeWaiting() {
    Map<StreamFiles, List<Commit>> taken = waiting;
    waiting = new LinkedHashMap<>();
    return taken;
  }

  /** A group ends where a file does, so that it succeeds or is undone as a whole. */
  private void commitAll(StreamFiles files, List<Commit> commits) {
    List<Commit> group = new ArrayList<>();
    long recordBytes = 0;
    long rejectedBytes = 0;
    for (Commit next : commits) {
      if (files.isFilledBy(recordBytes, rejectedBytes)) {
        commit(files, group);
        group.clear();
        recordBytes = 0;
        rejectedBytes = 0;
      }
      group.add(next);
      recordBytes += Commit.length(next.records());
      rejectedBytes += Commit.length(next.rejected());
    }
    commit(files, group);
    commits.clear();
  }

  private void commit(StreamFiles files, List<Commit> group) {
    try {
      files.append(group, staging);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      group.forEach(commit -> tell(() -> commit.done().error(e)));
      return;
    }
    group.forEach(commit -> tell(commit.done()::success));
  }

  /** Reactor rethrows a subscriber's fatal errors, and other streams need this thread. */
  private static void tell(Runnable signal) {
    try {
      signal.run();
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      log.error("A subscriber to a batch failed", e);
    }
  }
}
