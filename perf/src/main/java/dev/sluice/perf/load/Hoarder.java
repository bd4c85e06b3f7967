package dev.sluice.perf.load;

import java.io.FileInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;

/** Other code in the server's process, which opens files and tells no gate about it. */
final class Hoarder {
  private static final Duration RETRY = Duration.ofMillis(1);

  private final List<FileInputStream> files = new ArrayList<>();
  private int wanted;

  /** Opens this many on a thread of its own, with a pause after each, and retries any that fail. */
  synchronized int take(int count, Duration pause) {
    wanted = count;
    Runnable taking =
        () -> {
          while (wantsMore()) {
            LockSupport.parkNanos((openOne() ? pause : RETRY).toNanos());
          }
        };
    new Thread(taking, "hoarder").start();
    return count;
  }

  synchronized int held() {
    return files.size();
  }

  /** Closes them all at once, and returns how many there were. */
  synchronized int free() {
    int count = files.size();
    wanted = 0;
    Work.closeAll(files);
    return count;
  }

  private synchronized boolean wantsMore() {
    return files.size() < wanted;
  }

  private synchronized boolean openOne() {
    try {
      return wantsMore() && files.add(Work.openFile());
    } catch (IOException noneFree) {
      return false;
    }
  }
}
