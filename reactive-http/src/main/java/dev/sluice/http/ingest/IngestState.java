package dev.sluice.http.ingest;

import java.time.Instant;
import java.util.List;
import java.util.Map;

/**
 * An {@link Ingest} at one moment.
 *
 * @param status whether it is taking records, and if not, why
 * @param uploads uploads in progress
 * @param waitingUploads those of them that are waiting for memory
 * @param bufferedBytes the memory that they hold
 * @param bufferLimit the memory at which they have to wait
 * @param replies how many replies have been given, for every status that the endpoint uses
 * @param droppedDatagrams datagrams that were received and not stored
 * @param recentRejections the latest distinct refusals and bad records, newest first
 */
public record IngestState(
    Status status,
    int uploads,
    int waitingUploads,
    long bufferedBytes,
    long bufferLimit,
    Map<Integer, Long> replies,
    long droppedDatagrams,
    List<Rejection> recentRejections) {

  /** Whether records are being taken. */
  public enum Status {
    /** They are, though senders may have to wait. */
    READY,
    /** The sink's last answer was a failure, a few seconds ago at most. */
    SINK_FAILING,
    /** The server is shutting down. */
    DRAINING
  }

  /**
   * A refused request, or the last bad record of a batch.
   *
   * @param time when it happened
   * @param stream the stream's name, or empty if the request did not get as far as naming one
   * @param message why, which may quote the sender and so must be shown as text
   */
  public record Rejection(Instant time, String stream, String message) {}
}
