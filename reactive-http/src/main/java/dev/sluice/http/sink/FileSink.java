package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.sink.internal.file.Commit;
import dev.sluice.http.sink.internal.file.FolderLock;
import dev.sluice.http.sink.internal.file.GroupCommitter;
import dev.sluice.http.sink.internal.file.StreamFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import reactor.core.publisher.Mono;

/**
 * Stores each stream as plain NDJSON files in a folder of its own.
 *
 * <pre>{@code
 * try (FileSink sink = FileSink.open(Path.of("data"))) {
 *   sink.store(batch).block(); // Now in data/STREAM/*.ndjson, and synced.
 * }
 * }</pre>
 *
 * <p>Files are written by the sink's own threads. Batches that arrive during one sync share the
 * next. A batch that fails leaves no torn line, and the next one tries the disk afresh. Batches
 * fail while another sink has the folder, as it can once the lock file has been deleted.
 */
public final class FileSink implements RecordSink {
  private static final long DEFAULT_SEGMENT_SIZE = 256L << 20;

  private static final int WRITERS = 4;

  private final long segmentSize;
  private final FolderLock lock;
  private final Map<String, StreamFiles> streams;
  private final Set<String> existing;
  private final List<GroupCommitter> writers;

  private FileSink(Path folder, long segmentSize, FolderLock lock) throws IOException {
    this.segmentSize = segmentSize;
    this.lock = lock;
    this.streams = new ConcurrentHashMap<>(recover(folder, segmentSize, lock));
    this.existing = Set.copyOf(streams.keySet());
    this.writers =
        IntStream.range(0, WRITERS)
            .mapToObj(i -> GroupCommitter.start("sluice-file-" + i))
            .toList();
  }

  /** Returns a builder for a sink in this folder. */
  public static Builder to(Path folder) {
    return new Builder(requireNonNull(folder, "folder"), DEFAULT_SEGMENT_SIZE);
  }

  /**
   * Is short for {@code to(folder).open()}.
   *
   * @throws IOException if the folder cannot be written, or another sink has it
   */
  public static FileSink open(Path folder) throws IOException {
    return to(folder).open();
  }

  /**
   * Returns the most descriptors that an open sink uses at once, however many streams there are. A
   * gate's headroom must leave these free.
   */
  public static int maxDescriptors() {
    return WRITERS;
  }

  private static FileSink open(Path folder, long segmentSize) throws IOException {
    Path absolute = folder.toAbsolutePath();
    FolderLock lock = FolderLock.acquire(absolute);
    try {
      return new FileSink(absolute, segmentSize, lock);
    } catch (IOException | RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  private static Map<String, StreamFiles> recover(Path folder, long segmentSize, FolderLock lock)
      throws IOException {
    List<Path> folders;
    try (Stream<Path> entries = Files.list(folder)) {
      folders = entries.filter(Files::isDirectory).toList();
    }
    Map<String, StreamFiles> found = new HashMap<>();
    for (Path stream : folders) {
      String name = stream.getFileName().toString();
      if (Batch.isStreamName(name)) {
        var files = new StreamFiles(lock, name, segmentSize);
        files.recover();
        found.put(name, files);
      }
    }
    return found;
  }

  @Override
  public Mono<Void> store(Batch batch) {
    return Mono.create(
        done -> {
          StreamFiles files =
              streams.computeIfAbsent(
                  batch.stream(), name -> new StreamFiles(lock, name, segmentSize));
          // A stream always has the same writer, which is why lines never interleave.
          writers
              .get(Math.floorMod(batch.stream().hashCode(), WRITERS))
              .submit(
                  files, new Commit(batch.records().buffers(), batch.rejected().buffers(), done));
        });
  }

  @Override
  public Set<String> existingStreams() {
    return existing;
  }

  @Override
  public void close() {
    writers.forEach(GroupCommitter::close);
    lock.close();
  }

  /** The settings of a {@link FileSink}. It is immutable: each setter returns a new one. */
  public static final class Builder {
    private final Path folder;
    private final long segmentSize;

    private Builder(Path folder, long segmentSize) {
      this.folder = folder;
      this.segmentSize = segmentSize;
    }

    /** Gives a file no further batch once it has this many bytes. The default is 256 MiB. */
    public Builder segmentSize(long bytes) {
      if (bytes < 1) {
        throw new IllegalArgumentException("segmentSize must be positive, but is " + bytes);
      }
      return new Builder(folder, bytes);
    }

    /**
     * Makes the folder if need be, locks it, and removes any line that a crash left torn.
     *
     * @throws IOException if the folder cannot be written, or another sink has it
     */
    public FileSink open() throws IOException {
      return FileSink.open(folder, segmentSize);
    }
  }
}
