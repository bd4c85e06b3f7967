package dev.sluice.http.ingest;

import dev.sluice.http.ingest.IngestState.Rejection;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an operator wants to know of the replies: how many of each, and the latest reasons. */
final class Ledger {
  private static final int RECENT = 20;

  private final Map<Integer, Long> replies = new TreeMap<>();
  private final Deque<Rejection> recent = new ArrayDeque<>();
  private long droppedDatagrams;

  Ledger() {
    IntStream.of(200, 400, 401, 403, 404, 405, 408, 413, 415, 422, 503)
        .forEach(status -> replies.put(status, 0L));
  }

  synchronized void replied(String stream, Outcome outcome) {
    replies.merge(outcome.status(), 1L, Long::sum);
    outcome.receipt().message().ifPresent(why -> rejected(stream, outcome.status() + ": " + why));
  }

  /** One fault that repeats does not push the others off the list. */
  synchronized void rejected(String stream, String message) {
    recent.removeIf(
        earlier -> earlier.stream().equals(stream) && earlier.message().equals(message));
    if (recent.size() == RECENT) {
      recent.removeLast();
    }
    recent.addFirst(new Rejection(Instant.now(), stream, message));
  }

  synchronized void droppedDatagram() {
    droppedDatagrams++;
  }

  synchronized IngestState state(IngestState.Status status, MemoryBudget.Usage memory) {
    return new IngestState(status, memory, replies, droppedDatagrams, recent);
  }
}
