package dev.sluice.http.sink.internal.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Keeps every other sink out of the data folder. The system lets go of it when the process dies.
 *
 * <p>The lock is on a file, and keeps nobody out once that file has been deleted or replaced. So
 * writers {@link #renew} it before each append. Each time that it is taken begins a <em>term</em>;
 * between two terms, another server may have changed any file.
 */
public final class FolderLock implements AutoCloseable {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  private static final String NAME = ".lock";

  /** Closing any descriptor of a file drops the process's POSIX lock, so none is opened twice. */
  private static final Set<Path> lockedInProcess = ConcurrentHashMap.newKeySet();

  /** While the file is open, no other can have its key. Windows has none, and keeps the file. */
  private record LockFile(Path realPath, FileChannel channel, @Nullable Object key) {}

  private final Path folder;
  private @Nullable LockFile held;
  private long term;

  private FolderLock(Path folder) {
    this.folder = folder;
  }

  /** Makes the folder if need be, syncs it and locks it. */
  public static FolderLock acquire(Path folder) throws IOException {
    var lock = new FolderLock(folder);
    lock.take();
    return lock;
  }

  static FileSystemException inUse(Path path) {
    return new FileSystemException(path.toString(), null, "in use by another server");
  }

  Path folder() {
    return folder;
  }

  /** Returns the present term. If the lock was lost it takes it again, or throws. */
  synchronized long renew() throws IOException {
    if (!isIntact()) {
      close();
      take();
      log.warn(
          "{} was removed or replaced, and is locked again; have clean-up jobs take only *.ndjson",
          folder.resolve(NAME));
    }
    return term;
  }

  /** Throws unless the lock has been held without a break since this term began. */
  synchronized void checkHeldSince(long since) throws IOException {
    if (term != since || !isIntact()) {
      throw new FileSystemException(folder.toString(), null, "its lock has been removed");
    }
  }

  private boolean isIntact() throws IOException {
    try {
      return held != null && Objects.equals(held.key, keyOf(folder.resolve(NAME)));
    } catch (NoSuchFileException removed) {
      return false;
    }
  }

  private void take() throws IOException {
    Folders.create(folder);
    Folders.syncWithAncestors(folder);
    Path path = folder.toRealPath().resolve(NAME);
    if (!lockedInProcess.add(path)) {
      throw inUse(folder);
    }
    try {
      held = lock(path);
      term++;
    } finally {
      if (held == null) {
        lockedInProcess.remove(path);
      }
    }
  }

  private LockFile lock(Path path) throws IOException {
    FileChannel.open(path, CREATE, WRITE).close();
    // Read before the opening, so that a file swapped in between shows as a lost lock.
    Object key = keyOf(path);
    FileChannel channel = FileChannel.open(path, WRITE);
    try {
      if (channel.tryLock() == null) {
        throw inUse(folder);
      }
      return new LockFile(path, channel, key);
    } catch (IOException | RuntimeException e) {
      channel.close();
      throw e;
    }
  }

  private static @Nullable Object keyOf(Path file) throws IOException {
    return Files.readAttributes(file, BasicFileAttributes.class).fileKey();
  }

  @Override
  public synchronized void close() {
    LockFile file = held;
    held = null;
    if (file != null) {
      try {
        file.channel.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      } finally {
        lockedInProcess.remove(file.realPath);
      }
    }
  }
}
