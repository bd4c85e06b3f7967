package dev.sluice.perf.load;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;

/** What handlers do in every server, and the count of how it went. */
final class Work {
  private final AtomicInteger failedOpens = new AtomicInteger();
  private final AtomicInteger inProgress = new AtomicInteger();
  private final AtomicInteger peak = new AtomicInteger();

  /** One request's files. */
  final class Job implements AutoCloseable {
    private final List<FileInputStream> files = new ArrayList<>();

    @Override
    public void close() {
      inProgress.decrementAndGet();
      closeAll(files);
    }
  }

  Job begin(int files) throws IOException {
    var job = new Job();
    peak.accumulateAndGet(inProgress.incrementAndGet(), Math::max);
    try {
      while (job.files.size() < files) {
        job.files.add(openFile());
      }
      return job;
    } catch (IOException e) {
      failedOpens.incrementAndGet();
      job.close();
      throw e;
    }
  }

  int failedOpens() {
    return failedOpens.get();
  }

  /** Returns the most jobs in progress at once since the last call. */
  int takePeak() {
    return peak.getAndSet(inProgress.get());
  }

  static FileInputStream openFile() throws IOException {
    return new FileInputStream("/dev/null");
  }

  static void closeAll(List<FileInputStream> files) {
    try {
      for (FileInputStream file : files) {
        file.close();
      }
      files.clear();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
