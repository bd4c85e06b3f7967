package dev.sluice.http.ingest.internal.socket;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.http.ingest.internal.request.Tokens;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.stats.DropReason;
import dev.sluice.http.ingest.internal.upload.Inflow;
import dev.sluice.http.ingest.internal.upload.Uploads;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One listener's way into its stream: the token that it asks for, and its uploads in progress. */
public final class LineIntake {
  private final Uploads uploads;
  private final UploadRequest request;
  private final @Nullable Tokens tokens;
  private final Map<Inflow, CompletableFuture<?>> unfinished = new ConcurrentHashMap<>();

  public LineIntake(Uploads uploads, UploadRequest request, @Nullable Tokens tokens) {
    this.uploads = uploads;
    this.request = request;
    this.tokens = tokens;
  }

  TokenLine newTokenLine() {
    return new TokenLine(tokens, request.stream());
  }

  boolean hasRoom() {
    return uploads.memory().hasRoom();
  }

  /** Starts an upload that nothing can cancel, since a sender closes as soon as it has written. */
  CompletableFuture<Outcome> upload(Inflow inflow, Supplier<Sender> sender) {
    CompletableFuture<Outcome> upload = uploads.run(request, inflow, sender).toFuture();
    unfinished.put(inflow, upload);
    return upload.whenComplete((outcome, failure) -> unfinished.remove(inflow));
  }

  /** Blocks until what has been read is stored. */
  void awaitUploads() {
    unfinished.values().forEach(CompletableFuture::join);
  }

  void droppedConnection(DropReason reason, String peer, String message) {
    uploads.stats().droppedConnection(request.stream(), reason, peer, message);
  }

  void droppedDatagrams(DropReason reason, long count, String message) {
    uploads.stats().droppedDatagrams(request.stream(), reason, count, message);
  }
}
