package dev.sluice.http.admin;

import static dev.sluice.http.ingest.internal.request.Probes.say;
import static io.netty.handler.codec.http.HttpResponseStatus.FORBIDDEN;
import static io.netty.handler.codec.http.HttpResponseStatus.METHOD_NOT_ALLOWED;
import static io.netty.handler.codec.http.HttpResponseStatus.NOT_FOUND;
import static io.netty.handler.codec.http.HttpResponseStatus.UNAUTHORIZED;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.GateMetrics;
import dev.sluice.http.ingest.AccessToken;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.internal.request.AccessCheck;
import dev.sluice.http.ingest.internal.request.Probes;
import dev.sluice.http.ingest.internal.request.RequestTarget;
import dev.sluice.http.server.RunningServer;
import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/**
 * Serves {@code /health}, {@code /ready}, {@code /metrics} and, at {@code /}, a live status page.
 *
 * <pre>{@code
 * Admin admin = Admin.open(ingest, gate, registry, token);
 * GatedServer.create()
 *     .port(8081)
 *     .gate(AcceptGate.create().setAside(4)) // In reach while the other gate is shut.
 *     .handle(admin::handle)
 *     .bindNow();
 * }</pre>
 *
 * <p>It samples the server once a second until it is closed.
 */
public final class Admin implements AutoCloseable {
  private static final String JSON = "application/json";
  private static final String ONLY_OUR_OWN =
      "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self';"
          + " img-src data:; frame-ancestors 'none'";

  private record Page(String type, Callable<String> text) {}

  private final Ingest ingest;
  private final @Nullable AccessToken token;
  private final Map<String, Page> pages;
  private final Disposable sampling;
  private final PrometheusMeterRegistry meters;
  private final List<RunningServer> servers = new CopyOnWriteArrayList<>();

  private Admin(
      Ingest ingest, AcceptGate gate, PrometheusMeterRegistry meters, @Nullable AccessToken token) {
    var history = new History(ingest, gate);
    this.ingest = ingest;
    this.token = token;
    this.meters = meters;
    this.pages =
        Map.of(
            "/", new Page("text/html", () -> resource("status.html")),
            "/status.css", new Page("text/css", () -> resource("status.css")),
            "/status.js", new Page("text/javascript", () -> resource("status.js")),
            "/status.json",
                new Page(
                    JSON,
                    new StatusReport(
                            ingest, gate, history, this::failedHandshakes, this::certificateExpiry)
                        ::toJson),
            "/metrics", new Page("text/plain; version=0.0.4", meters::scrape));
    this.sampling = Flux.interval(History.PERIOD).subscribe(tick -> history.sample());
  }

  /**
   * Adds the meters of the endpoint and its gate to the registry, and starts sampling.
   *
   * @param token what the page and the metrics ask for, or null to ask for nothing; the two probes
   *     never ask
   */
  public static Admin open(
      Ingest ingest, AcceptGate gate, PrometheusMeterRegistry meters, @Nullable AccessToken token) {
    new IngestMetrics(ingest).bindTo(meters);
    new GateMetrics(gate, "ingest").bindTo(meters);
    return new Admin(ingest, gate, meters, token);
  }

  /**
   * Shows this server's failed TLS handshakes and its certificate's expiry too, in the metrics and
   * on the page.
   */
  public void watch(RunningServer server) {
    servers.add(requireNonNull(server, "server"));
    FunctionCounter.builder("sluice.server.handshakes.failed", this, Admin::failedHandshakes)
        .description("TLS handshakes on the HTTP port that failed or timed out")
        .register(meters);
    if (server.certificateExpiry().isPresent()) {
      Gauge.builder(
              "sluice.server.certificate.expiry",
              this,
              admin -> admin.certificateExpiry().orElseThrow().getEpochSecond())
          .description("When the certificate in use expires, since 1970")
          .baseUnit("seconds")
          .register(meters);
    }
  }

  private Optional<Instant> certificateExpiry() {
    return servers.stream()
        .flatMap(server -> server.certificateExpiry().stream())
        .min(Comparator.naturalOrder());
  }

  private long failedHandshakes() {
    return servers.stream().mapToLong(RunningServer::failedHandshakes).sum();
  }

  /** Answers one request. */
  public Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    response
        .header(HttpHeaderNames.CACHE_CONTROL, "no-store")
        .header(HttpHeaderNames.CONTENT_SECURITY_POLICY, ONLY_OUR_OWN)
        .header("x-content-type-options", "nosniff");
    if (!request.method().equals(HttpMethod.GET) && !request.method().equals(HttpMethod.HEAD)) {
      response.header(HttpHeaderNames.ALLOW, "GET, HEAD");
      return say(response, METHOD_NOT_ALLOWED, "only GET and HEAD are served here");
    }
    String path = RequestTarget.pathOf(request);
    return Probes.isProbe(request, path)
        ? ingest.handle(request, response)
        : page(pages.get(path), request, response);
  }

  /** Stops sampling. */
  @Override
  public void close() {
    sampling.dispose();
  }

  private Mono<Void> page(
      @Nullable Page page, HttpServerRequest request, HttpServerResponse response) {
    if (page == null) {
      return say(response, NOT_FOUND, "try /, /health, /ready or /metrics");
    }
    if (token != null && !token.admits(request)) {
      AccessCheck.challenge(response);
      return say(response, UNAUTHORIZED, "the token is missing or wrong");
    }
    if (token == null && isRebound(request)) {
      return say(response, FORBIDDEN, "without a token, ask for localhost or an IP address");
    }
    return response
        .header(HttpHeaderNames.CONTENT_TYPE, page.type + "; charset=utf-8")
        .sendString(Mono.fromCallable(page.text).subscribeOn(Schedulers.boundedElastic()), UTF_8)
        .then();
  }

  /** Any site can point its own name at 127.0.0.1, and a browser then lets its pages read ours. */
  private static boolean isRebound(HttpServerRequest request) {
    String name = request.hostName();
    return request.connectionHostAddress() instanceof InetSocketAddress local
        && local.getAddress().isLoopbackAddress()
        && !name.equals("localhost")
        && NetUtil.createByteArrayFromIpAddressString(name) == null;
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = requireNonNull(Admin.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
