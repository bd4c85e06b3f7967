package dev.sluice.http.ingest.internal.stats;

import dev.sluice.http.internal.ThrottledLog;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What an operator wants to know of input that was not stored: how much, and the latest reasons.
 * What its sender is not told of is also logged, at a bounded rate for each reason.
 */
public final class IngestStats {
  public record Rejection(Instant time, String stream, String message) {}

  public record Snapshot(
      Map<Integer, Long> replies,
      Map<String, Long> droppedConnections,
      long droppedDatagrams,
      long unmatched,
      List<Rejection> recent) {}

  private static final int RECENT = 20;

  private final Map<Integer, Long> replies = new TreeMap<>();
  private final Map<String, Long> droppedConnections = new TreeMap<>();
  private final Deque<Rejection> recent = new ArrayDeque<>();
  private final Map<String, ThrottledLog> logs = new HashMap<>();
  private long droppedDatagrams;
  private long unmatched;

  public IngestStats() {
    IntStream.of(200, 400, 401, 403, 404, 405, 408, 413, 415, 422, 503)
        .forEach(status -> replies.put(status, 0L));
    Stream.of(DropReason.values()).forEach(reason -> droppedConnections.put(reason.tag(), 0L));
  }

  public synchronized void replied(String stream, int status, @Nullable String message) {
    replies.merge(status, 1L, Long::sum);
    if (message != null) {
      rejected(stream, status + ": " + message);
    }
    if (status == 401) {
      log("token").warn("Refused a request for the stream {}: {}", stream, message);
    }
  }

  /** The message has the cause and the remedy, and nothing that differs with each sender. */
  public synchronized void droppedConnection(
      String stream, DropReason reason, String peer, String message) {
    droppedConnections.merge(reason.tag(), 1L, Long::sum);
    rejected(stream, "TCP: " + message);
    log("tcp " + reason)
        .warn("Dropped a connection from {} to the stream {}: {}", peer, stream, message);
  }

  public synchronized void droppedDatagrams(
      String stream, DropReason reason, long count, String message) {
    droppedDatagrams += count;
    rejected(stream, "UDP: " + message);
    log("udp " + reason)
        .warn("Dropped {} datagram(s) for the stream {}: {}", count, stream, message);
  }

  public synchronized void unmatched(String stream, String path, long count) {
    unmatched += count;
    String remedy =
        "check the path, or add on_unmatched=reject to keep such values in the quarantine";
    rejected(stream, "?select=" + path + " matched nothing in a value; " + remedy);
    log("unmatched")
        .warn(
            "Dropped {} value(s) for the stream {}: ?select={} matched nothing; {}",
            count,
            stream,
            path,
            remedy);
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

  private ThrottledLog log(String kind) {
    return logs.computeIfAbsent(kind, first -> ThrottledLog.inBackground(IngestStats.class));
  }

  public synchronized Snapshot snapshot() {
    return new Snapshot(
        Collections.unmodifiableMap(new TreeMap<>(replies)),
        Collections.unmodifiableMap(new TreeMap<>(droppedConnections)),
        droppedDatagrams,
        unmatched,
        List.copyOf(recent));
  }
}
