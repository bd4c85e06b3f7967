package dev.sluice.http.sink.internal.file;

import dev.sluice.http.internal.ThrottledLog;
import java.time.Duration;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The keys of all streams, of which the oldest are forgotten. Any thread may use it. */
public final class KeyTable {
  private static final long TIME_TO_RETRY = Duration.ofMinutes(10).toMillis();

  private final ThrottledLog log;
  private final int maxKeys;
  private final long maxAge;
  private final Map<UUID, KeyEntry> byId = new HashMap<>();

  /**
   * Each entry's stream. Journals are read one after another, so the order of arrival is not that
   * of age.
   */
  private final NavigableMap<KeyEntry, String> oldestFirst =
      new TreeMap<>(Comparator.comparingLong(KeyEntry::time).thenComparing(KeyEntry::id));

  public KeyTable(int maxKeys, Duration maxAge, ThrottledLog log) {
    this.log = log;
    this.maxKeys = maxKeys;
    this.maxAge = maxAge.toMillis();
  }

  public synchronized @Nullable KeyEntry get(UUID id) {
    trim();
    return byId.get(id);
  }

  synchronized void put(String stream, KeyEntry entry) {
    KeyEntry earlier = byId.put(entry.id(), entry);
    if (earlier != null) {
      oldestFirst.remove(earlier);
    }
    oldestFirst.put(entry, stream);
    trim();
  }

  synchronized List<KeyEntry> entriesOf(String stream) {
    trim();
    return oldestFirst.entrySet().stream()
        .filter(entry -> entry.getValue().equals(stream))
        .map(Map.Entry::getKey)
        .toList();
  }

  boolean hasExpired(long time) {
    return System.currentTimeMillis() - time > maxAge;
  }

  private void trim() {
    while (!byId.isEmpty()
        && (byId.size() > maxKeys || hasExpired(oldestFirst.firstKey().time()))) {
      KeyEntry oldest = oldestFirst.pollFirstEntry().getKey();
      byId.remove(oldest.id());
      if (System.currentTimeMillis() - oldest.time() < Math.min(maxAge, TIME_TO_RETRY)) {
        log.warn(
            "An idempotency key was forgotten within ten minutes, so a retry may repeat records; raise --max-keys from {}",
            maxKeys);
      }
    }
  }
}
