package dev.sluice.http.sink.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.util.Objects.requireNonNull;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import reactor.util.Logger;
import reactor.util.Loggers;

/**
 * One stream's keys on disk, for one thread at a time. An {@link Intent} is synced here before its
 * data is written, and is taken out again if that fails. So every intent but the last is true, and
 * the last is true if the segments are as long as it says.
 */
final class KeyJournal {
  private static final Logger log = Loggers.getLogger("dev.sluice.http.sink.FileSink");

  /**
   * Follows an intent whose data is synced, so that nothing done to the segments later puts it in
   * doubt.
   */
  private static final String END = "end";

  /** It is rewritten when it has this many entries, beyond twice as many as it was left with. */
  private static final int SLACK = 1000;

  private final String stream;
  private final Path folder;
  private final Path path;
  private final FolderLock lock;
  private final KeyTable table;

  private @Nullable Segment file;
  private long term;

  /** Where the intent that is neither confirmed nor withdrawn starts. */
  private long intentStart;

  private long entries;
  private long entriesAfterRewrite;
  private long latestTime;

  KeyJournal(String stream, FolderLock lock, KeyTable table) {
    this.stream = stream;
    this.folder = lock.folder().resolve(".keys");
    this.path = folder.resolve(stream);
    this.lock = lock;
    this.table = table;
  }

  /** Reads the keys into the table, and returns the last intent if that is in doubt. */
  @Nullable Intent recover(long now) throws IOException {
    term = now;
    file = null;
    entries = 0;
    entriesAfterRewrite = 0;
    if (!Files.exists(path)) {
      return null;
    }
    Segment whole = Segment.recover(path, lock, term);
    Folders.syncUpTo(lock.folder(), folder);
    Intent last = null;
    try (BufferedReader lines = Files.newBufferedReader(path, ISO_8859_1)) {
      long at = 0;
      for (String line = lines.readLine();
          line != null;
          at += line.length() + 1, line = lines.readLine()) {
        if (last != null) {
          apply(last);
        }
        last = line.equals(END) ? null : parse(line);
        intentStart = at;
      }
    }
    file = whole;
    return last;
  }

  private @Nullable Intent parse(String line) {
    try {
      return Intent.parse(line);
    } catch (IllegalArgumentException e) {
      log.warn(
          "Passing over a damaged line of {}; a retry under its keys may repeat records", path);
      return null;
    }
  }

  /** Makes the file ready for {@link #begin}. */
  void prepare(ByteBuffer staging) throws IOException {
    if (file == null || !file.reconcile() || entries > 2 * entriesAfterRewrite + SLACK) {
      rewrite(staging);
    }
    intentStart = requireNonNull(file).length();
  }

  void begin(Intent intent, ByteBuffer staging) throws IOException {
    requireNonNull(file).append(List.of(line(intent.format())), staging);
  }

  /** Declares that the intent's data is synced. */
  void confirm(Intent intent) {
    apply(intent);
    try {
      requireNonNull(file).appendUnsynced(line(END));
    } catch (IOException e) {
      log.debug("The segments' lengths will have to confirm the last intent of {}", path, e);
    }
  }

  /** Declares that none of the intent's data is left. */
  void withdraw() throws IOException {
    requireNonNull(file).cutBackTo(intentStart);
  }

  boolean hasExpired() {
    return file != null && table.hasExpired(latestTime);
  }

  void deleteIfExpired() throws IOException {
    if (hasExpired()) {
      lock.checkHeldSince(term);
      Files.deleteIfExists(path);
      file = null;
    }
  }

  private void apply(Intent intent) {
    for (KeyEntry key : intent.keys()) {
      table.put(stream, key);
      latestTime = Math.max(latestTime, key.time());
      entries++;
    }
  }

  /** Replaces the file with one that has only the keys that are still remembered. */
  private void rewrite(ByteBuffer staging) throws IOException {
    List<KeyEntry> kept = table.entriesOf(stream);
    Path draft = path.resolveSibling("_" + stream);
    Folders.create(folder);
    Files.deleteIfExists(draft);
    Segment fresh = Segment.create(draft, lock, term);
    for (int from = 0; from < kept.size(); from += SLACK) {
      var some =
          new Intent(
              Extent.NONE, Extent.NONE, kept.subList(from, Math.min(kept.size(), from + SLACK)));
      fresh.append(List.of(line(some.format())), staging);
    }
    file = null;
    Files.move(draft, path, ATOMIC_MOVE);
    Folders.syncUpTo(lock.folder(), folder);
    file = Segment.recover(path, lock, term);
    entries = kept.size();
    entriesAfterRewrite = kept.size();
  }

  private static ByteBuffer line(String text) {
    return ByteBuffer.wrap((text + "\n").getBytes(ISO_8859_1));
  }
}
