package dev.sluice.http.sink.internal.file;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * One file of lines that grows, during one term of the folder's lock. It is not kept open: opening
 * it costs little beside a sync, and an operator may move or delete it at any time.
 *
 * <p>Two things keep one writer from harming another's bytes, even at the moment when the folder's
 * lock is lost. Lines are only ever appended. And the file is changed only under a lock of its own,
 * with the folder's checked after that was taken.
 */
final class Segment {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  /** Windows keeps readers out of what is locked, so the lock is on a byte that no file has. */
  private static final long LOCKED_BYTE = Long.MAX_VALUE - 1;

  private final Path path;
  private final FolderLock folderLock;
  private final long term;

  /** How much of the file is whole lines that have been synced. */
  private long length;

  /** Whether a failed append may have left something after those. */
  private boolean needsUndo;

  private Segment(Path path, FolderLock folderLock, long term) {
    this.path = path;
    this.folderLock = folderLock;
    this.term = term;
  }

  /** Makes an empty file, whose name is yet to be synced. */
  static Segment create(Path path, FolderLock folderLock, long term) throws IOException {
    FileChannel.open(path, CREATE_NEW, WRITE).close();
    return new Segment(path, folderLock, term);
  }

  /** Takes up a file that a crash may have torn. */
  static Segment recover(Path path, FolderLock folderLock, long term) throws IOException {
    var segment = new Segment(path, folderLock, term);
    segment.removeTornLine();
    return segment;
  }

  boolean needsUndo() {
    return needsUndo;
  }

  long length() {
    return length;
  }

  /**
   * Brings the file and its known length to agree, after a failed append or a change from outside.
   * Returns false if the file has gone.
   */
  boolean reconcile() throws IOException {
    try {
      if (needsUndo) {
        try (FileChannel file = openLocked(WRITE)) {
          undo(file);
        }
      }
      if (Files.size(path) != length) {
        removeTornLine();
      }
      return true;
    } catch (NoSuchFileException gone) {
      return false;
    }
  }

  /**
   * Appends all the lines and syncs them, or else takes them back. Call {@link #reconcile} first.
   */
  void append(List<ByteBuffer> pages, ByteBuffer staging) throws IOException {
    long end = length + Commit.length(pages);
    try (FileChannel file = openLocked(WRITE, APPEND)) {
      if (file.size() != length) {
        throw new FileSystemException(path.toString(), null, "changed by another writer");
      }
      needsUndo = true;
      try {
        write(pages, staging, file);
        file.force(/* metaData= */ false);
      } catch (IOException e) {
        undoAfter(e, file);
        throw e;
      }
      length = end;
      needsUndo = false;
    }
  }

  /** Appends a line that it would do no harm to lose. */
  void appendUnsynced(ByteBuffer line) throws IOException {
    try (FileChannel file = openLocked(WRITE, APPEND)) {
      long end = length + line.remaining();
      needsUndo = true;
      while (line.hasRemaining()) {
        file.write(line);
      }
      length = end;
      needsUndo = false;
    }
  }

  /** Takes back every line from {@code start} on. */
  void cutBackTo(long start) throws IOException {
    length = Math.min(length, start);
    needsUndo = true;
    reconcile();
  }

  private static void write(List<ByteBuffer> pages, ByteBuffer staging, FileChannel file)
      throws IOException {
    staging.clear();
    for (ByteBuffer page : pages) {
      while (page.remaining() > staging.remaining()) {
        int part = staging.remaining();
        staging.put(page.slice(page.position(), part));
        page.position(page.position() + part);
        drain(staging, file);
      }
      staging.put(page);
    }
    drain(staging, file);
  }

  private static void drain(ByteBuffer staging, FileChannel file) throws IOException {
    staging.flip();
    while (staging.hasRemaining()) {
      file.write(staging);
    }
    staging.clear();
  }

  private void undoAfter(IOException failure, FileChannel file) {
    try {
      undo(file);
    } catch (IOException e) {
      failure.addSuppressed(e);
    }
  }

  /**
   * After a failed sync the kernel may drop the pages, and a later sync will not say so. Nothing
   * may be built on top of them, although they read back as whole lines.
   */
  private void undo(FileChannel file) throws IOException {
    file.truncate(length);
    file.force(/* metaData= */ false);
    needsUndo = false;
  }

  private void removeTornLine() throws IOException {
    try (FileChannel file = openLocked(READ, WRITE)) {
      long whole = endOfLastLine(file);
      if (whole < file.size()) {
        log.warn("Removing a torn line of {} bytes from the end of {}", file.size() - whole, path);
        file.truncate(whole);
      }
      file.force(/* metaData= */ false);
      length = whole;
    }
  }

  private static long endOfLastLine(FileChannel file) throws IOException {
    ByteBuffer block = ByteBuffer.allocate(8192);
    for (long end = file.size(); end > 0; end -= block.limit()) {
      long start = Math.max(0, end - block.capacity());
      block.clear().limit((int) (end - start));
      while (block.hasRemaining()) {
        if (file.read(block, start + block.position()) < 0) {
          throw new IOException("the file shrank while it was being repaired");
        }
      }
      for (int at = block.limit(); at > 0; at--) {
        if (block.get(at - 1) == '\n') {
          return start + at;
        }
      }
    }
    return 0;
  }

  /** Closing the channel unlocks the file. */
  private FileChannel openLocked(OpenOption... options) throws IOException {
    FileChannel file = FileChannel.open(path, options);
    try {
      if (file.tryLock(LOCKED_BYTE, 1, /* shared= */ false) == null) {
        throw FolderLock.inUse(path);
      }
      folderLock.checkHeldSince(term);
      return file;
    } catch (IOException | RuntimeException e) {
      file.close();
      throw e;
    }
  }
}
