package dev.sluice.http.ingest;

import dev.sluice.http.ingest.internal.stats.IngestStats;
import dev.sluice.http.ingest.internal.upload.MemoryBudget;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;

/** An {@link Ingest} at one moment. It is immutable. */
public final class IngestState {
  private final Status status;
  private final MemoryBudget.Usage memory;
  private final IngestStats.Snapshot stats;
  private final OptionalLong freeBytes;

  IngestState(
      Status status,
      MemoryBudget.Usage memory,
      IngestStats.Snapshot stats,
      OptionalLong freeBytes) {
    this.freeBytes = freeBytes;
    this.status = status;
    this.memory = memory;
    this.stats = stats;
  }

  /** Returns whether it is taking records, and if not, why. */
  public Status status() {
    return status;
  }

  /** Returns how many uploads are in progress. */
  public int uploads() {
    return memory.holders();
  }

  /** Returns how many of those are waiting for memory. */
  public int waitingUploads() {
    return memory.waiting();
  }

  /** Returns how much memory the uploads hold. */
  public long bufferedBytes() {
    return memory.used();
  }

  /** Returns the {@linkplain IngestOptions#bufferMemory memory} at which they have to wait. */
  public long bufferLimit() {
    return memory.limit();
  }

  /** Returns how much room the sink has left, if it knows. */
  public OptionalLong freeBytes() {
    return freeBytes;
  }

  /** Returns how many replies have been given, for every HTTP status that the endpoint uses. */
  public Map<Integer, Long> replies() {
    return stats.replies();
  }

  /**
   * Returns how many connections of bare lines were closed early, for each reason: {@code token},
   * {@code handshake}, {@code content}, {@code server}, {@code reset} and {@code idle}. A later
   * version may add reasons.
   */
  public Map<String, Long> droppedConnections() {
    return stats.droppedConnections();
  }

  /** Returns how many values were not stored because {@code ?select=} matched nothing in them. */
  public long unmatchedValues() {
    return stats.unmatched();
  }

  /**
   * Returns how many datagrams were not stored. On Linux that includes those which the kernel
   * dropped for want of room, up to a second ago.
   */
  public long droppedDatagrams() {
    return stats.droppedDatagrams();
  }

  /** Returns the latest distinct refusals and bad records, newest first. */
  public List<Rejection> recentRejections() {
    return stats.recent().stream().map(Rejection::new).toList();
  }

  /** Returns a summary for a log. Its form may change. */
  @Override
  public String toString() {
    return status + ", " + memory + ", " + stats;
  }

  /** Whether records are being taken. A later version may add reasons why they are not. */
  public enum Status {
    /** They are, though senders may have to wait. */
    READY,
    /** The sink's last answer was a failure, a few seconds ago at most. */
    SINK_FAILING,
    /** The server is shutting down. */
    DRAINING,
    /** The sink has no room. */
    DISK_FULL
  }

  /** A refused request, dropped input, or the last bad record of a batch. */
  public static final class Rejection {
    private final Instant time;
    private final String stream;
    private final String message;

    private Rejection(IngestStats.Rejection rejection) {
      this.time = rejection.time();
      this.stream = rejection.stream();
      this.message = rejection.message();
    }

    /** Returns when it happened. */
    public Instant time() {
      return time;
    }

    /** Returns the stream's name, which is empty if the request did not name a valid one. */
    public String stream() {
      return stream;
    }

    /** Returns why. It may quote the sender, and so must be shown as text. */
    public String message() {
      return message;
    }

    /** Returns a summary for a log. Its form may change. */
    @Override
    public String toString() {
      return time + " " + stream + ": " + message;
    }
  }
}
