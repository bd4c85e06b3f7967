package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.file.FileStore;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * The room on the data folder's disk, as it was last measured. Any thread may ask without waiting.
 */
public final class FreeSpace {
  /** With less than this, hardly a batch would fit. */
  private static final long LEAST = 64 << 10;

  private static final long UNKNOWN = -1;

  private final Path folder;
  private @Nullable FileStore disk;
  private volatile long bytes = UNKNOWN;
  private volatile long wanted = LEAST;

  public FreeSpace(Path folder) {
    this.folder = folder;
    measure();
  }

  void measure() {
    try {
      disk = disk == null ? Files.getFileStore(folder) : disk;
      bytes = disk.getUsableSpace();
    } catch (IOException | UnsupportedOperationException e) {
      bytes = UNKNOWN;
    }
    wanted = bytes >= wanted ? LEAST : wanted;
  }

  /** A batch that did not fit has been undone, so a full disk may have up to that much room. */
  public void failedToStore(long length) {
    wanted = Math.max(wanted, length + LEAST);
  }

  public OptionalLong bytes() {
    long known = bytes;
    return known == UNKNOWN ? OptionalLong.empty() : OptionalLong.of(known);
  }

  public boolean isFull() {
    long known = bytes;
    return known != UNKNOWN && known < wanted;
  }
}
