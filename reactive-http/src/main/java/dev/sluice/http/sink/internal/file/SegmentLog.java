package dev.sluice.http.sink.internal.file;

import static java.util.Objects.requireNonNull;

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
  static final Pattern NAME = Pattern.compile("[0-9]{" + DIGITS + "}\\.ndjson");

  private final Path folder;
  private final SegmentLimits limits;
  private final FolderLock lock;

  /** The term of the lock in which the folder was last read, or 0 if it never was. */
  private long term;

  /** The newest file's name: when it was begun, in milliseconds, raised if the clock went back. */
  private long newest;

  private @Nullable Segment current;

  /** When the current file got its first line. After a restart, its name has to do. */
  private long firstWritten;

  /**
   * Whether the current file may end in lines whose sync failed, on top of which nothing may be
   * built.
   */
  private boolean endsInFailure;

  /** Whether every name from the data folder down to the current file is known to be durable. */
  private boolean pathIsSynced;

  SegmentLog(Path folder, SegmentLimits limits, FolderLock lock) {
    this.folder = folder;
    this.limits = limits;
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
    // Another server may have written after the failed lines since, so they can no longer be cut
    // off.
    endsInFailure |= current != null && current.needsUndo();
    current = null;
    pathIsSynced = false;
    if (Files.isDirectory(folder)) {
      newest = findNewest();
      firstWritten = newest;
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
    return length < limits.size() ? limits.size() - length : limits.size();
  }

  /** Chooses the place for so many bytes, and makes its name durable. */
  Extent prepare(long length) throws IOException {
    if (length == 0) {
      return Extent.NONE;
    }
    recover();
    Segment segment = current;
    if (segment == null
        || !segment.reconcile()
        || segment.length() >= limits.size()
        || isTooOld()
        || endsInFailure) {
      segment = beginSegment();
    }
    if (!pathIsSynced) {
      Folders.syncUpTo(lock.folder(), folder);
      pathIsSynced = true;
    }
    firstWritten = segment.length() == 0 ? System.currentTimeMillis() : firstWritten;
    return new Extent(newest, segment.length(), segment.length() + length);
  }

  /** Appends all the lines at the place that was prepared and syncs them, or else none. */
  void append(List<ByteBuffer> pages, ByteBuffer staging) throws IOException {
    if (!pages.isEmpty()) {
      requireNonNull(current).append(pages, staging);
    }
  }

  /** Whether all of the extent was written. A segment that has been moved away or finished was. */
  boolean holds(Extent extent) {
    return extent.isEmpty()
        || current == null
        || newest != extent.segment()
        || current.length() >= extent.end();
  }

  /** Takes back whatever there is of the extent, if nothing follows it. */
  void undo(Extent extent) throws IOException {
    if (!extent.isEmpty()
        && current != null
        && newest == extent.segment()
        && current.length() <= extent.end()) {
      current.cutBackTo(extent.start());
    }
  }

  boolean isTooOld() {
    return current != null
        && current.length() > 0
        && System.currentTimeMillis() - firstWritten >= limits.age();
  }

  /**
   * Begins an empty segment if the current one is too old, since only a newer one shows it to be
   * finished.
   */
  void finishIfTooOld() throws IOException {
    if (current != null && isTooOld()) {
      lock.checkHeldSince(term);
      if (current.reconcile()) {
        beginSegment();
      } else {
        current = null;
      }
    }
  }

  private Segment beginSegment() throws IOException {
    Folders.create(folder);
    newest = Math.max(newest + 1, System.currentTimeMillis());
    current = null;
    current = Segment.create(pathOf(newest), lock, term);
    pathIsSynced = false;
    endsInFailure = false;
    return current;
  }

  private Path pathOf(long number) {
    return folder.resolve(String.format(Locale.ROOT, "%0" + DIGITS + "d.ndjson", number));
  }
}
