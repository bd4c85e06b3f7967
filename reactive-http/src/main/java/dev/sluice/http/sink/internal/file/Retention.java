package dev.sluice.http.sink.internal.file;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * Which finished segments to delete. A segment is finished once there is a newer one in its folder.
 *
 * @param age in milliseconds, from a segment's last write
 * @param size of the segments of all streams together, unfinished ones included
 */
public record Retention(long age, long size) {
  public static final long UNLIMITED = Long.MAX_VALUE;

  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  private record SegmentFile(Path path, long length, long lastWritten, boolean isFinished) {}

  /**
   * Deletes the oldest first. One that cannot be deleted spares no other, and fails this at the
   * end.
   */
  void apply(FolderLock lock, Collection<String> streams) throws IOException {
    if (age == UNLIMITED && size == UNLIMITED) {
      return;
    }
    long term = lock.renew();
    List<SegmentFile> segments = new ArrayList<>();
    for (String stream : streams) {
      list(lock.folder().resolve(stream), segments);
      list(lock.folder().resolve(stream).resolve(StreamFiles.QUARANTINE), segments);
    }
    segments.sort(
        Comparator.comparingLong(SegmentFile::lastWritten).thenComparing(SegmentFile::path));
    long total = segments.stream().mapToLong(SegmentFile::length).sum();
    IOException failure = null;
    for (SegmentFile segment : segments) {
      boolean tooOld = System.currentTimeMillis() - segment.lastWritten >= age;
      if (segment.isFinished && (tooOld || total > size)) {
        lock.checkHeldSince(term);
        total -= segment.length;
        try {
          Files.deleteIfExists(segment.path);
          log.info(
              "Deleted {} of {} bytes, to keep within the {} to retain",
              segment.path,
              segment.length,
              tooOld ? "age" : "size");
        } catch (IOException e) {
          failure = e;
        }
      }
    }
    if (failure != null) {
      throw failure;
    }
  }

  private static void list(Path folder, List<SegmentFile> segments) throws IOException {
    List<Path> paths;
    try (Stream<Path> files = Files.list(folder)) {
      paths =
          files
              .filter(file -> SegmentLog.NAME.matcher(file.getFileName().toString()).matches())
              .sorted()
              .toList();
    } catch (NoSuchFileException noneYet) {
      return;
    }
    for (int i = 0; i < paths.size(); i++) {
      try {
        BasicFileAttributes file = Files.readAttributes(paths.get(i), BasicFileAttributes.class);
        segments.add(
            new SegmentFile(
                paths.get(i),
                file.size(),
                file.lastModifiedTime().toMillis(),
                i < paths.size() - 1));
      } catch (NoSuchFileException movedAway) {
        // An operator may take segments at any time.
      }
    }
  }
}
