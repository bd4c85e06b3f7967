package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an operator wants to know of the replies: how many of each, and the latest reasons. */
public final class IngestStats {
  public record Rejection(Instant time, String stream, String message) {}

  public record Snapshot(
      Map<Integer, Long> replies, long droppedDatagrams, List<Rejection> recent) {}

  private static final int RECENT = 20;

  private final Map<Integer, Long> replies = new TreeMap<>();
  private final Deque<Rejection> recent = new ArrayDeque<>();
  private long droppedDatagrams;

  public IngestStats() {
    IntStream.of(200, 400, 401, 403, 404, 405, 408, 413, 415, 422, 503)
        .forEach(status -> replies.put(status, 0L));
  }

  public synchronized void replied(String stream, Outcome outcome) {
    replies.merge(outcome.status(), 1L, Long::sum);
    if (outcome.receipt().message() != null) {
      rejected(stream, outcome.status() + ": " + outcome.receipt().message());
    }
  }

  /** One fault that repeats does not push the others off the list. */
  public synchronized void rejected(String stream, String message) {
    recent.removeIf(
        earlier -> earlier.stream().equals(stream) && earlier.message().equals(message));
    if (recent.size() == RECENT) {
      recent.removeLast();
    }
    recent.addFirst(new Rejection(Instant.now(), stream, message));
  }

  public synchronized void droppedDatagram() {
    droppedDatagrams++;
  }

  public synchronized Snapshot snapshot() {
    return new Snapshot(
        Collections.unmodifiableMap(new TreeMap<>(replies)), droppedDatagrams, List.copyOf(recent));
  }
}
