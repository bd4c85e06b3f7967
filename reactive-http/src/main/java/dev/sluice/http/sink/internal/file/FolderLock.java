package dev.sluice.http.sink.internal.file;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/** Keeps every other sink out of a folder. The system lets go of it when the process dies. */
public final class FolderLock implements AutoCloseable {
  /** Closing any descriptor of a file drops the process's POSIX lock, so none is opened twice. */
  private static final Set<Path> held = new HashSet<>();

  private final Path path;
  private final FileChannel file;

  private FolderLock(Path path, FileChannel file) {
    this.path = path;
    this.file = file;
  }

  public static FolderLock acquire(Path folder) throws IOException {
    Path path = folder.toRealPath().resolve(".lock");
    synchronized (held) {
      if (!held.contains(path)) {
        FileChannel file = FileChannel.open(path, CREATE, WRITE);
        try {
          if (file.tryLock() != null) {
            held.add(path);
            return new FolderLock(path, file);
          }
        } finally {
          if (!held.contains(path)) {
            file.close();
          }
        }
      }
    }
    throw new FileSystemException(folder.toString(), null, "in use by another server");
  }

  @Override
  public void close() {
    synchronized (held) {
      if (file.isOpen()) {
        held.remove(path);
        try {
          file.close();
        } catch (IOException e) {
          throw new UncheckedIOException(e);
        }
      }
    }
  }
}
