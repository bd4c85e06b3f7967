package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of NDJSON files, of which the newest grows. It is for one thread at a time. */
final class SegmentLog {
  private static final int DIGITS = 16;
  private static final Pattern NAME = Pattern.compile("[0-9]{" + DIGITS + "}\\.ndjson");

  private final Path folder;
  private final long segmentSize;
  private final FolderLock lock;

  /** The term of the lock in which the folder was last read, or 0 if it never was. */
  private long term;

  /** The newest file's name: when it was begun, in milliseconds, raised if the clock went back. */
  private long newest;

  private @Nullable Segment current;

  /** Whether every name from the data folder down to the current file is known to be durable. */
  private boolean pathIsSynced;

  SegmentLog(Path folder, long segmentSize, FolderLock lock) {
    this.folder = folder;
    this.segmentSize = segmentSize;
    this.lock = lock;
  }

  /**
   * Takes up the newest file, which is the only one that a crash can have torn. That is needed once
   * in each term of the lock.
   */
  void recover() throws IOException {
    long now = lock.renew();
    if (now == term) {
      return;
    }
    current = null;
    pathIsSynced = false;
    if (Files.isDirectory(folder)) {
      newest = findNewest();
      if (newest > 0) {
        current = Segment.recover(pathOf(newest), lock, now);
      }
      Folders.sync(folder); // A crash may have come between making a name and syncing it.
    }
    term = now;
  }

  private long findNewest() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(NAME.asMatchPredicate())
          .mapToLong(name -> Long.parseLong(name, 0, DIGITS, 10))
          .max()
          .orElse(0);
    }
  }

  /** How many more bytes the file that is written next may take. */
  long room() {
    long length = current == null ? 0 : current.length();
    return length < segmentSize ? segmentSize - length : segmentSize;
  }

  /** Appends all the lines and syncs them, or else none. */
  void append(List<ByteBuffer> pages, ByteBuffer staging) throws IOException {
    if (pages.isEmpty()) {
      return;
    }
    recover();
    if (current == null || !current.reconcile() || current.length() >= segmentSize) {
      Folders.create(folder);
      newest = Math.max(newest + 1, System.currentTimeMillis());
      current = Segment.create(pathOf(newest), lock, term);
      pathIsSynced = false;
    }
    if (!pathIsSynced) {
      Folders.syncUpTo(lock.folder(), folder);
      pathIsSynced = true;
    }
    current.append(pages, staging);
  }

  private Path pathOf(long number) {
    return folder.resolve(String.format(Locale.ROOT, "%0" + DIGITS + "d.ndjson", number));
  }
}
