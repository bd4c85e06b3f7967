package dev.sluice.http.ingest.internal.request;

import static io.netty.handler.codec.http.HttpResponseStatus.BAD_REQUEST;
import static io.netty.handler.codec.http.HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE;

import dev.sluice.http.ingest.internal.protocol.PlainProtocol;
import dev.sluice.http.ingest.internal.protocol.Protocol;
import dev.sluice.http.ingest.internal.receipt.Refusal;
import dev.sluice.http.ingest.internal.receipt.Remedies;
import dev.sluice.http.ingest.internal.record.RecordLayout;
import dev.sluice.http.server.GatedServer;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.remedy.Remedy;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.codec.http.QueryStringDecoder;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import reactor.netty.http.server.HttpServerRequest;

/** What a sender asks for: where its records go, and how to read them. */
public record UploadRequest(
    String stream,
    Transport transport,
    RecordLayout layout,
    ContentCoding compression,
    OnError onError,
    OnUnmatched onUnmatched,
    long maxLength,
    Protocol protocol,
    @Nullable String key) {

  public static final String KEY_HEADER = "Idempotency-Key";

  private static final Pattern KEY = Pattern.compile("[ -~]{1,255}");

  public enum Transport {
    HTTP,
    /** Bare lines over TCP or UDP, whose sender gets no receipt and cannot send again. */
    SOCKET
  }

  public enum OnError {
    SKIP,
    ABORT
  }

  public enum OnUnmatched {
    SKIP,
    REJECT
  }

  /** A path's length bounds the work that each token of the body can cause. */
  private static final int MAX_PATH_LENGTH = 256;

  private static final Set<String> LINE_TYPES =
      Set.of(
          "application/x-ndjson",
          "application/ndjson",
          "application/jsonl",
          "application/x-jsonl",
          "application/jsonlines",
          "application/x-jsonlines",
          "application/json-lines",
          "application/x-ldjson");

  private static final Pattern CHARSET =
      Pattern.compile(";\\s*charset\\s*=\\s*\"?([^\";\\s]*)", Pattern.CASE_INSENSITIVE);

  /** Bare lines without end, as a socket brings them. */
  public static UploadRequest ofLines(String stream, JsonOptions json) {
    var lines = new RecordLayout(json, Framing.LINES, null);
    return new UploadRequest(
        stream,
        Transport.SOCKET,
        lines,
        ContentCoding.NONE,
        OnError.SKIP,
        OnUnmatched.SKIP,
        GatedServer.NO_BODY_LIMIT,
        new PlainProtocol(),
        /* key= */ null);
  }

  /**
   * Reads a request's head, and throws a {@link Refusal} if it asks for what cannot be done.
   *
   * @param isOneEvent whether the body is the data of a CloudEvent, and so one record whatever it
   *     holds
   */
  public static UploadRequest of(
      HttpServerRequest request,
      String stream,
      Protocol protocol,
      JsonOptions json,
      long maxLength,
      boolean isOneEvent) {
    HttpHeaders headers = request.requestHeaders();
    String type = headers.get(HttpHeaderNames.CONTENT_TYPE, "");
    String encoding = String.join(",", headers.getAll(HttpHeaderNames.CONTENT_ENCODING));
    boolean plain = protocol instanceof PlainProtocol;
    if (!plain && type.toLowerCase(Locale.ROOT).matches(".*(protobuf|grpc|smile|cbor).*")) {
      throw new Refusal(
          UNSUPPORTED_MEDIA_TYPE,
          "only JSON is read here, not protobuf or another binary form; for OTLP, set the exporter's protocol to http/json");
    }
    Map<String, List<String>> query = plain ? query(request) : Map.of();
    Framing implied = isOneEvent ? Framing.SINGLE : impliedFraming(type);
    Framing framing = choice(query, "framing", Framing.values());
    OnError onError = choice(query, "on_error", OnError.values());
    OnUnmatched onUnmatched = choice(query, "on_unmatched", OnUnmatched.values());
    return new UploadRequest(
        stream,
        Transport.HTTP,
        new RecordLayout(withCharset(json, type), framing == null ? implied : framing, path(query)),
        ContentCoding.ofHeader(encoding),
        onError == null ? OnError.SKIP : onError,
        onUnmatched == null ? OnUnmatched.SKIP : onUnmatched,
        maxLength,
        protocol,
        key(headers));
  }

  private static @Nullable String key(HttpHeaders headers) {
    List<String> given = headers.getAll(KEY_HEADER);
    if (given.size() > 1 || !given.stream().allMatch(KEY.asMatchPredicate())) {
      throw new Refusal(
          BAD_REQUEST, KEY_HEADER + " must come once, with 1 to 255 printable ASCII characters");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  /** Words each remedy in terms of what this sender can change. */
  public Function<Remedy, String> advice() {
    return transport == Transport.HTTP && protocol instanceof PlainProtocol
        ? Remedies::forSender
        : Remedies::forSocket;
  }

  private static @Nullable Framing impliedFraming(String contentType) {
    String type = contentType.split(";", 2)[0].strip().toLowerCase(Locale.ROOT);
    if (type.startsWith("multipart/")) {
      throw new Refusal(
          UNSUPPORTED_MEDIA_TYPE,
          "a form upload cannot be read; send the JSON itself as the body (curl --data-binary)");
    }
    return LINE_TYPES.contains(type)
        ? Framing.LINES
        : type.equals("text/event-stream") ? Framing.EVENTS : null;
  }

  private static JsonOptions withCharset(JsonOptions json, String contentType) {
    Matcher parameter = CHARSET.matcher(contentType);
    if (!parameter.find()) {
      return json;
    }
    try {
      Charset charset = Charset.forName(parameter.group(1));
      return charset.equals(StandardCharsets.UTF_8) ? json : json.charset(charset);
    } catch (IllegalArgumentException unknown) {
      throw new Refusal(UNSUPPORTED_MEDIA_TYPE, "the charset in Content-Type is not a known one");
    }
  }

  private static Map<String, List<String>> query(HttpServerRequest request) {
    try {
      return new QueryStringDecoder(request.uri()).parameters();
    } catch (IllegalArgumentException e) {
      throw new Refusal(BAD_REQUEST, "the query has a % that is not followed by two hex digits");
    }
  }

  private static <E extends Enum<E>> @Nullable E choice(
      Map<String, List<String>> query, String parameter, E[] choices) {
    List<String> given = query.get(parameter);
    if (given == null) {
      return null;
    }
    for (E choice : choices) {
      if (choice.name().equalsIgnoreCase(given.get(0))) {
        return choice;
      }
    }
    String names = Arrays.toString(choices).toLowerCase(Locale.ROOT);
    throw new Refusal(BAD_REQUEST, parameter + " must be one of " + names);
  }

  private static @Nullable JsonPath path(Map<String, List<String>> query) {
    List<String> given = query.get("select");
    if (given == null) {
      return null;
    }
    if (given.size() > 1 || given.get(0).length() > MAX_PATH_LENGTH) {
      throw new Refusal(
          BAD_REQUEST, "select takes one path of at most " + MAX_PATH_LENGTH + " characters");
    }
    try {
      return JsonPath.compile(given.get(0));
    } catch (InvalidPathException e) {
      throw new Refusal(BAD_REQUEST, "select: " + e.getMessage());
    }
  }
}
