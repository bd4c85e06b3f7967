package dev.sluice.http.sink.internal.file;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * A folder of NDJSON files, of which the newest grows. No file stays open between appends: opening
 * one costs little beside a sync, and it lets an operator move or delete files at any time.
 */
public final class SegmentLog {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  private static final int DIGITS = 16;
  private static final Pattern NAME = Pattern.compile("[0-9]{" + DIGITS + "}\\.ndjson");

  private final Path folder;
  private final long segmentSize;

  /** The newest file's name: when it was begun, in milliseconds, raised if the clock went back. */
  private long newest;

  private @Nullable Path current;

  /** How much of the current file is whole lines that have been synced. */
  private long length;

  public SegmentLog(Path folder, long segmentSize) {
    this.folder = folder;
    this.segmentSize = segmentSize;
  }

  /** Takes up the newest file, which is the only one that a crash can have torn. */
  public void recover() throws IOException {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      newest =
          files
              .map(file -> file.getFileName().toString())
              .filter(NAME.asMatchPredicate())
              .mapToLong(name -> Long.parseLong(name, 0, DIGITS, 10))
              .max()
              .orElse(0);
    }
    if (newest > 0) {
      current = pathOf(newest);
      repair(current);
      syncFolder(folder); // The crash may have come between making the file and this.
    }
  }

  /** How many more bytes the file that is written next may take. */
  public long room() {
    return length < segmentSize ? segmentSize - length : segmentSize;
  }

  /** Appends all the lines and syncs them, or else leaves the file as it was. */
  public void append(List<ByteBuffer> pages, ByteBuffer staging) throws IOException {
    if (pages.isEmpty()) {
      return;
    }
    try (FileChannel file = FileChannel.open(fileWithRoom(), WRITE)) {
      try {
        write(pages, staging, file.position(length));
        file.force(/* metaData= */ false);
        length = file.position();
      } catch (IOException e) {
        undo(file, e);
        throw e;
      }
    }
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

  /** After a failed sync the kernel may drop the pages, so nothing may be built on top of them. */
  private void undo(FileChannel file, IOException failure) {
    try {
      file.truncate(length);
    } catch (IOException e) {
      failure.addSuppressed(e); // The next append finds the length wrong, and repairs the file.
    }
  }

  private Path fileWithRoom() throws IOException {
    if (current == null || !Files.exists(current)) {
      return begin();
    }
    if (Files.size(current) != length) {
      repair(current);
    }
    return length < segmentSize ? current : begin();
  }

  private Path begin() throws IOException {
    current = null;
    length = 0;
    createFolder(folder);
    newest = Math.max(newest + 1, System.currentTimeMillis());
    Path file = pathOf(newest);
    FileChannel.open(file, CREATE_NEW, WRITE).close();
    syncFolder(folder);
    current = file;
    return file;
  }

  private void repair(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path, READ, WRITE)) {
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

  private Path pathOf(long number) {
    return folder.resolve(String.format(Locale.ROOT, "%0" + DIGITS + "d.ndjson", number));
  }

  /** Makes a folder and any that are missing above it, in a way that survives a loss of power. */
  public static void createFolder(Path folder) throws IOException {
    Path parent = folder.getParent();
    if (parent == null || Files.isDirectory(folder)) {
      return;
    }
    createFolder(parent);
    try {
      Files.createDirectory(folder);
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder)) {
        throw new FileSystemException(folder.toString(), null, "not a folder");
      }
    }
    syncFolder(parent);
  }

  /** A new name is durable only once its folder is synced. Windows cannot open one to do that. */
  private static void syncFolder(Path folder) throws IOException {
    if (File.separatorChar == '/') {
      try (FileChannel entries = FileChannel.open(folder, READ)) {
        entries.force(/* metaData= */ true);
      }
    }
  }
}
