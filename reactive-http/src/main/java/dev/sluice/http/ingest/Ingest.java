package dev.sluice.http.ingest;

import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.AccessCheck;
import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.RequestTarget;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.socket.LineIntake;
import dev.sluice.http.ingest.internal.stats.StreamCounters;
import dev.sluice.http.ingest.internal.upload.Inflow;
import dev.sluice.http.ingest.internal.upload.Uploads;
import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.RecordSink;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.NumberMode;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * The ingest endpoint: it streams a request's records into a sink, and answers with a {@link
 * Receipt} once they are durable.
 *
 * <pre>{@code
 * Ingest ingest = Ingest.create(FileSink.open(Path.of("data")), IngestOptions.defaults());
 * GatedServer.create()
 *     .gate(AcceptGate.create().holdWhile(ingest.saturation()))
 *     .bodyLimit(GatedServer.NO_BODY_LIMIT)
 *     .handle(ingest::handle)
 *     .bindNow();
 *
 * // Or on routes of your own:
 * routes.post("/logs/{app}", (in, out) -> ingest.handle(in.param("app"), in, out));
 * }</pre>
 *
 * <p>All uploads through one {@code Ingest} share one budget of memory. It does not close its sink.
 */
public final class Ingest {
  private static final String PREFIX = "/ingest/";
  private static final String RETRY_AFTER_SECONDS = "1";

  private final JsonOptions json;
  private final long maxBodyLength;
  private final AccessCheck access;
  private final Uploads uploads;

  /** Meters hold these weakly, so each stream keeps the same one. */
  private final Map<StreamCounters, StreamTotals> totals = new ConcurrentHashMap<>();

  private volatile boolean draining;

  private Ingest(RecordSink sink, IngestOptions.Values options) {
    ContentCoding.prepare();
    int recordLimit = Math.min(options.json.maxRecordLength(), sink.maxLineLength());
    this.json = options.json.numbers(NumberMode.RAW).maxRecordLength(recordLimit);
    this.maxBodyLength = options.maxBodyLength;
    this.access =
        new AccessCheck(
            options.token == null ? null : options.token.secret, options.trustedOrigins);
    this.uploads = Uploads.into(sink, options.maxStreams, options.bufferMemory, options.rewrite);
  }

  /** Returns an endpoint that stores into this sink. */
  public static Ingest create(RecordSink sink, IngestOptions options) {
    return new Ingest(requireNonNull(sink, "sink"), options.values);
  }

  /** Serves {@code POST} and {@code PUT /ingest/{stream}}, and answers 404 on any other path. */
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    String path = RequestTarget.pathOf(request);
    return handle(
        path.startsWith(PREFIX) ? path.substring(PREFIX.length()) : "", request, response);
  }

  /** Takes the request's body into this stream, whatever its path. A bad name gets 404. */
  public Mono<Void> handle(String stream, HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(
        () -> {
          UploadRequest upload;
          try {
            upload = admit(stream, request);
          } catch (Refusal refusal) {
            return reply(Batch.isStreamName(stream) ? stream : "", Outcome.of(refusal), response);
          }
          return uploads
              .run(upload, Inflow.of(RequestChannels.channelOf(request), request.receive()))
              .flatMap(outcome -> reply(stream, outcome, response));
        });
  }

  /**
   * Returns whether uploads are waiting for memory, now and at each change. That is what a sink
   * that cannot keep up leads to, so give it to {@code AcceptGate.holdWhile}.
   */
  public Flux<Boolean> saturation() {
    return uploads.memory().saturation();
  }

  /** Answers 503 to every request from now on. Uploads in progress go on. */
  public void beginDraining() {
    draining = true;
  }

  /** Returns the state now. */
  public IngestState state() {
    IngestState.Status status =
        uploads.storage().isFailing() ? IngestState.Status.SINK_FAILING : IngestState.Status.READY;
    return new IngestState(
        draining ? IngestState.Status.DRAINING : status,
        uploads.memory().usage(),
        uploads.stats().snapshot());
  }

  /** Returns the streams that there are now, by name. */
  public List<StreamTotals> streams() {
    return uploads.storage().streams().stream().map(this::totalsOf).toList();
  }

  /** Returns the streams that there are now, and then each new one. It never completes. */
  public Flux<StreamTotals> watchStreams() {
    return uploads.storage().watchStreams().map(this::totalsOf);
  }

  private StreamTotals totalsOf(StreamCounters stream) {
    return totals.computeIfAbsent(stream, StreamTotals::new);
  }

  private UploadRequest admit(String stream, HttpServerRequest request) {
    access.check(request);
    try {
      Batch.requireStreamName(stream);
    } catch (IllegalArgumentException badName) {
      throw new Refusal(NOT_FOUND, "post to " + PREFIX + "STREAM; " + badName.getMessage());
    }
    if (!request.method().equals(HttpMethod.POST) && !request.method().equals(HttpMethod.PUT)) {
      throw new Refusal(METHOD_NOT_ALLOWED, "records are sent with POST or PUT");
    }
    UploadRequest upload = UploadRequest.of(request, stream, json, maxBodyLength);
    String declared = request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH, "0");
    if (Long.parseLong(declared) > maxBodyLength) {
      throw Refusal.tooLarge(maxBodyLength);
    }
    uploads.storage().checkRoomFor(stream);
    if (draining) {
      throw Refusal.unavailable("the server is shutting down");
    }
    return upload;
  }

  private Mono<Void> reply(String stream, Outcome outcome, HttpServerResponse response) {
    uploads.stats().replied(stream, outcome);
    switch (outcome.status()) {
      case 401 -> AccessCheck.challenge(response);
      case 405 -> response.header(HttpHeaderNames.ALLOW, "POST, PUT");
      case 503 -> response.header(HttpHeaderNames.RETRY_AFTER, RETRY_AFTER_SECONDS);
      default -> {}
    }
    if (outcome.status() != 200 && response.version().majorVersion() == 1) {
      response.keepAlive(false); // The rest of the body may be unread, and of any length.
    }
    byte[] receipt = (ReceiptFormat.write(outcome.receipt()) + "\n").getBytes(UTF_8);
    return response
        .status(outcome.status())
        .header(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .header("x-content-type-options", "nosniff")
        .send(Mono.just(Unpooled.wrappedBuffer(receipt)))
        .then();
  }

  LineIntake intakeFor(String stream) {
    return new LineIntake(
        uploads, UploadRequest.ofLines(Batch.requireStreamName(stream), json), access.token());
  }
}
