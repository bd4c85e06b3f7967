package dev.sluice.http.sink;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.internal.ThrottledLog;
import dev.sluice.http.sink.internal.file.Commit;
import dev.sluice.http.sink.internal.file.FolderLock;
import dev.sluice.http.sink.internal.file.FreeSpace;
import dev.sluice.http.sink.internal.file.GroupCommitter;
import dev.sluice.http.sink.internal.file.Housekeeper;
import dev.sluice.http.sink.internal.file.KeyEntry;
import dev.sluice.http.sink.internal.file.KeyTable;
import dev.sluice.http.sink.internal.file.Retention;
import dev.sluice.http.sink.internal.file.SegmentLimits;
import dev.sluice.http.sink.internal.file.StreamFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import reactor.core.publisher.Mono;
import reactor.core.publisher.MonoSink;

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
 * fail while another sink has the folder, as it can once the lock file has been deleted. A batch
 * with a {@link Batch#progress() key} is stored whole or not at all, even in a crash.
 */
public final class FileSink implements RecordSink {
  private static final int WRITERS = 4;

  private final SegmentLimits limits;
  private final FolderLock lock;
  private final KeyTable keys;
  private final FreeSpace space;
  private final Map<String, StreamFiles> streams = new ConcurrentHashMap<>();
  private final Set<String> existing;
  private final List<GroupCommitter> writers;
  private final Housekeeper housekeeper;

  private FileSink(Path folder, Settings settings, FolderLock lock) throws IOException {
    this.limits = new SegmentLimits(settings.segmentSize, settings.segmentAge);
    this.lock = lock;
    this.keys =
        new KeyTable(settings.maxKeys, settings.keyAge, ThrottledLog.inBackground(FileSink.class));
    this.space = new FreeSpace(folder);
    this.existing = streamsIn(folder);
    for (String stream : existing) {
      filesOf(stream).recover();
    }
    this.writers =
        IntStream.range(0, WRITERS)
            .mapToObj(i -> GroupCommitter.start("sluice-file-" + i))
            .toList();
    var retention = new Retention(settings.retainAge, settings.retainSize);
    this.housekeeper =
        new Housekeeper(lock, streams, retention, space, new ThrottledLog(FileSink.class));
    housekeeper.start();
  }

  /** Returns a builder for a sink in this folder. */
  public static Builder to(Path folder) {
    return new Builder(requireNonNull(folder, "folder"), new Settings());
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
    return WRITERS + 1;
  }

  private static Set<String> streamsIn(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(Files::isDirectory)
          .map(stream -> stream.getFileName().toString())
          .filter(Batch::isStreamName)
          .collect(Collectors.toUnmodifiableSet());
    }
  }

  private StreamFiles filesOf(String stream) {
    return streams.computeIfAbsent(stream, name -> new StreamFiles(lock, name, limits, keys));
  }

  @Override
  public Mono<Void> store(Batch batch) {
    // A stream always has the same writer, which is why lines never interleave.
    GroupCommitter writer = writers.get(Math.floorMod(batch.stream().hashCode(), WRITERS));
    return Mono.<Void>create(done -> writer.submit(filesOf(batch.stream()), commitOf(batch, done)))
        .doOnError(IOException.class, failure -> space.failedToStore(batch.length()));
  }

  private static Commit commitOf(Batch batch, MonoSink<Void> done) {
    KeyEntry key = batch.progress().map(progress -> entryOf(batch.stream(), progress)).orElse(null);
    return new Commit(batch.records().buffers(), batch.rejected().buffers(), key, done);
  }

  private static KeyEntry entryOf(String stream, KeyProgress progress) {
    return new KeyEntry(
        KeyEntry.idOf(stream, progress.key()),
        System.currentTimeMillis(),
        progress.records(),
        progress.rejected(),
        progress.checksum());
  }

  @Override
  public Mono<KeyProgress> progress(String stream, String key) {
    return Mono.fromSupplier(() -> keys.get(KeyEntry.idOf(stream, key)))
        .map(entry -> new KeyProgress(key, entry.records(), entry.rejected(), entry.checksum()));
  }

  @Override
  public OptionalLong freeBytes() {
    return space.bytes();
  }

  /** Returns whether the disk has next to no room, or less than a batch needs that has failed. */
  @Override
  public boolean isFull() {
    return space.isFull();
  }

  @Override
  public Set<String> existingStreams() {
    return existing;
  }

  @Override
  public void close() {
    housekeeper.close();
    writers.forEach(GroupCommitter::close);
    lock.close();
  }

  /** The settings of a {@link FileSink}. It is immutable: each setter returns a new one. */
  public static final class Builder {
    private final Path folder;
    private final Settings settings;

    private Builder(Path folder, Settings settings) {
      this.folder = folder;
      this.settings = settings;
    }

    /** Gives a file no further batch once it has this many bytes. The default is 256 MiB. */
    public Builder segmentSize(long bytes) {
      return with(s -> s.segmentSize = positive(bytes, "segmentSize"));
    }

    /**
     * Finishes a file this long after its first record, even if the stream is quiet, by beginning
     * an empty one. By default only its size finishes a file.
     */
    public Builder segmentAge(Duration age) {
      return with(s -> s.segmentAge = positive(age.toMillis(), "segmentAge"));
    }

    /** Deletes each finished file this long after its last record. By default none is deleted. */
    public Builder retainAge(Duration age) {
      return with(s -> s.retainAge = positive(age.toMillis(), "retainAge"));
    }

    /**
     * Deletes the oldest finished files while those of all streams, finished or not, have more
     * bytes than this. By default none is deleted.
     */
    public Builder retainSize(long bytes) {
      return with(s -> s.retainSize = positive(bytes, "retainSize"));
    }

    /**
     * Remembers the latest so many idempotency keys, of all streams together. The default is
     * 50,000.
     */
    public Builder maxKeys(int keys) {
      return with(s -> s.maxKeys = (int) positive(keys, "maxKeys"));
    }

    /** Forgets an idempotency key this long after its last batch. The default is 24 hours. */
    public Builder keyAge(Duration age) {
      positive(age.toMillis(), "keyAge");
      return with(s -> s.keyAge = age);
    }

    /**
     * Makes the folder if need be, locks it, and removes what a crash left half written.
     *
     * @throws IOException if the folder cannot be written, or another sink has it
     */
    public FileSink open() throws IOException {
      Path absolute = folder.toAbsolutePath();
      FolderLock lock = FolderLock.acquire(absolute);
      try {
        return new FileSink(absolute, settings, lock);
      } catch (IOException | RuntimeException e) {
        lock.close();
        throw e;
      }
    }

    private Builder with(Consumer<Settings> change) {
      Settings copy = settings.copy();
      change.accept(copy);
      return new Builder(folder, copy);
    }

    private static long positive(long value, String name) {
      if (value < 1) {
        throw new IllegalArgumentException(name + " must be positive, but is " + value);
      }
      return value;
    }
  }

  /** Changed only before it reaches the final field of a builder. Ages are in milliseconds. */
  private static final class Settings implements Cloneable {
    long segmentSize = 256L << 20;
    long segmentAge = Long.MAX_VALUE;
    long retainAge = Retention.UNLIMITED;
    long retainSize = Retention.UNLIMITED;
    int maxKeys = 50_000;
    Duration keyAge = Duration.ofHours(24);

    Settings copy() {
      try {
        return (Settings) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }
}
