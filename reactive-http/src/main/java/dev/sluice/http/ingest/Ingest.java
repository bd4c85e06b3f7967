package dev.sluice.http.ingest;

import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.protocol.BulkProtocol;
import dev.sluice.http.ingest.internal.protocol.OtlpProtocol;
import dev.sluice.http.ingest.internal.protocol.PlainProtocol;
import dev.sluice.http.ingest.internal.protocol.Protocol;
import dev.sluice.http.ingest.internal.protocol.Reply;
import dev.sluice.http.ingest.internal.receipt.Outcome;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.request.AccessCheck;
import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.KeptHeaders;
import dev.sluice.http.ingest.internal.request.Probes;
import dev.sluice.http.ingest.internal.request.RequestTarget;
import dev.sluice.http.ingest.internal.request.Sender;
import dev.sluice.http.ingest.internal.request.Tokens;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.ingest.internal.socket.LineIntake;
import dev.sluice.http.ingest.internal.stats.StreamCounters;
import dev.sluice.http.ingest.internal.upload.Envelope;
import dev.sluice.http.ingest.internal.upload.Inflow;
import dev.sluice.http.ingest.internal.upload.Uploads;
import dev.sluice.http.internal.RequestChannels;
import dev.sluice.http.sink.Batch;
import dev.sluice.http.sink.RecordSink;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.NumberMode;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaderValues;
import io.netty.handler.codec.http.HttpMethod;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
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
  private static final Pattern OTLP = Pattern.compile("([^/]*)/+v1/(logs|traces|metrics)");

  /** A client may put the name of an index first, for which the stream stands in. */
  private static final Pattern BULK = Pattern.compile("([^/]*)/+(?:[^/]+/)?_bulk");

  private static final String RETRY_AFTER_SECONDS = "1";

  private final RecordSink sink;
  private final @Nullable KeptHeaders envelope;
  private final JsonOptions json;
  private final long maxBodyLength;
  private final AccessCheck access;
  private final Uploads uploads;

  /** Meters hold these weakly, so each stream keeps the same one. */
  private final Map<StreamCounters, StreamTotals> totals = new ConcurrentHashMap<>();

  private volatile boolean draining;

  private Ingest(RecordSink sink, IngestOptions.Values options) {
    ContentCoding.prepare();
    int recordLimit =
        Math.min(
            options.json.maxRecordLength(),
            Math.max(1, sink.maxLineLength() - (options.envelope == null ? 0 : Envelope.ROOM)));
    this.sink = sink;
    this.envelope = options.envelope;
    this.json = options.json.numbers(NumberMode.RAW).maxRecordLength(recordLimit);
    this.maxBodyLength = options.maxBodyLength;
    this.access =
        new AccessCheck(
            options.token == null ? null : options.token.tokens, options.trustedOrigins);
    this.uploads =
        Uploads.into(
            sink, options.maxStreams, options.bufferMemory, options.rewrite, envelope != null);
  }

  /** Returns an endpoint that stores into this sink. */
  public static Ingest create(RecordSink sink, IngestOptions options) {
    return new Ingest(requireNonNull(sink, "sink"), options.values);
  }

  /**
   * Serves {@code POST} and {@code PUT} of {@code /ingest/{stream}}, with {@code /v1/logs} and
   * {@code /_bulk} beneath it, and {@code GET} of {@code /health} and {@code /ready}. Any other
   * path gets 404.
   */
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    String path = RequestTarget.pathOf(request);
    if (Probes.isProbe(request, path)) {
      IngestState.Status status = status();
      return Probes.answer(path, status, status == IngestState.Status.READY, response);
    }
    String rest = path.startsWith(PREFIX) ? path.substring(PREFIX.length()) : "";
    Matcher otlp = OTLP.matcher(rest);
    Matcher bulk = BULK.matcher(rest);
    if (otlp.matches() && !otlp.group(2).equals("logs")) {
      var refusal = new Refusal(NOT_FOUND, "of OTLP's signals, only logs are taken");
      return reply("", new OtlpProtocol(), Outcome.of(refusal), response);
    } else if (otlp.matches()) {
      return handleOtlpLogs(otlp.group(1), request, response);
    }
    return bulk.matches()
        ? handleBulk(bulk.group(1), request, response)
        : handle(rest, request, response);
  }

  /** Takes the request's body into this stream, whatever its path. A bad name gets 404. */
  public Mono<Void> handle(String stream, HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(() -> upload(stream, new PlainProtocol(), request, response));
  }

  /**
   * Does the same for OTLP/HTTP logs in JSON: it stores each log record with its resource and
   * scope.
   */
  public Mono<Void> handleOtlpLogs(
      String stream, HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(() -> upload(stream, new OtlpProtocol(), request, response));
  }

  /**
   * Does the same for Elasticsearch's bulk form: it stores the document of each {@code index} and
   * {@code create}.
   */
  public Mono<Void> handleBulk(
      String stream, HttpServerRequest request, HttpServerResponse response) {
    return Mono.defer(() -> upload(stream, new BulkProtocol(stream), request, response));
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
    return new IngestState(
        status(), uploads.memory().usage(), uploads.stats().snapshot(), sink.freeBytes());
  }

  private IngestState.Status status() {
    if (draining) {
      return IngestState.Status.DRAINING;
    } else if (uploads.storage().isFailing()) {
      return IngestState.Status.SINK_FAILING;
    }
    return sink.isFull() ? IngestState.Status.DISK_FULL : IngestState.Status.READY;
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

  private Mono<Void> upload(
      String stream, Protocol protocol, HttpServerRequest request, HttpServerResponse response) {
    Sender sender;
    UploadRequest upload;
    try {
      Tokens.Grant grant = access.check(request);
      checkRoute(stream, grant, request);
      sender =
          envelope == null
              ? Sender.at(null)
              : Sender.of(request).named(grant.name()).with(envelope.from(request));
      upload =
          UploadRequest.of(
              request,
              stream,
              protocol,
              json,
              maxBodyLength,
              sender.headers().containsKey("ce-specversion"));
      checkRoom(stream, request);
    } catch (Refusal refusal) {
      return reply(
          Batch.isStreamName(stream) ? stream : "", protocol, Outcome.of(refusal), response);
    }
    return uploads
        .run(upload, Inflow.of(RequestChannels.channelOf(request), request.receive()), () -> sender)
        .flatMap(outcome -> reply(stream, protocol, outcome, response));
  }

  private static void checkRoute(String stream, Tokens.Grant grant, HttpServerRequest request) {
    try {
      Batch.requireStreamName(stream);
    } catch (IllegalArgumentException badName) {
      throw new Refusal(NOT_FOUND, "post to " + PREFIX + "STREAM; " + badName.getMessage());
    }
    if (!request.method().equals(HttpMethod.POST) && !request.method().equals(HttpMethod.PUT)) {
      throw new Refusal(METHOD_NOT_ALLOWED, "records are sent with POST or PUT");
    }
    if (!grant.allows(stream)) {
      throw new Refusal(FORBIDDEN, "the token is not for this stream");
    }
  }

  private void checkRoom(String stream, HttpServerRequest request) {
    String declared = request.requestHeaders().get(HttpHeaderNames.CONTENT_LENGTH, "0");
    if (Long.parseLong(declared) > maxBodyLength) {
      throw Refusal.tooLarge(maxBodyLength);
    }
    uploads.storage().checkRoomFor(stream);
    if (draining) {
      throw Refusal.unavailable("the server is shutting down");
    }
  }

  private Mono<Void> reply(
      String stream, Protocol protocol, Outcome outcome, HttpServerResponse response) {
    Reply reply = protocol.reply(outcome);
    uploads.stats().replied(stream, reply.status(), outcome.receipt().message());
    switch (reply.status()) {
      case 401 -> AccessCheck.challenge(response);
      case 405 -> response.header(HttpHeaderNames.ALLOW, "POST, PUT");
      case 503 -> response.header(HttpHeaderNames.RETRY_AFTER, RETRY_AFTER_SECONDS);
      default -> {}
    }
    if (reply.status() != 200 && response.version().majorVersion() == 1) {
      response.keepAlive(false); // The rest of the body may be unread, and of any length.
    }
    reply.headers().forEach(response::header);
    return response
        .status(reply.status())
        .header(HttpHeaderNames.CONTENT_TYPE, HttpHeaderValues.APPLICATION_JSON)
        .header("x-content-type-options", "nosniff")
        .sendString(reply.body(), UTF_8)
        .then();
  }

  LineIntake intakeFor(String stream) {
    return new LineIntake(
        uploads, UploadRequest.ofLines(Batch.requireStreamName(stream), json), access.tokens());
  }
}
