package dev.sluice.demo;

import dev.sluice.http.admin.Admin;
import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.Ingest;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.server.GatedServer;
import dev.sluice.http.server.RunningServer;
import dev.sluice.http.sink.RecordSink;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.core.instrument.binder.system.UptimeMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import io.netty.util.NetUtil;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "serve",
    description = "Stores the records that are posted to /ingest/STREAM.",
    footer = "%nEach flag can come from the environment: --max-streams is SLUICE_MAX_STREAMS.",
    abbreviateSynopsis = true,
    defaultValueProvider = Environment.class)
final class ServeCommand implements Callable<Integer> {
  private static final int ADMIN_SET_ASIDE = 4;
  private static final int ADMIN_MAX_CONNECTIONS = 32;

  @Mixin ServerOptions http = new ServerOptions();

  @Option(
      names = "--admin-host",
      paramLabel = "HOST",
      description = "The admin address (127.0.0.1).")
  String adminHost = "127.0.0.1";

  @Option(
      names = "--admin-port",
      paramLabel = "PORT",
      description = "Its port (the port plus one).")
  @Nullable Integer adminPort;

  @Mixin SinkOptions storage = new SinkOptions();
  @Mixin AccessOptions access = new AccessOptions();
  @Mixin LimitOptions limits = new LimitOptions();
  @Mixin RedactionOptions redaction = new RedactionOptions();
  @Mixin EnvelopeOptions envelope = new EnvelopeOptions();
  @Mixin LineOptions lines = new LineOptions();

  @Override
  public Integer call() throws IOException {
    if (http.unixSocket == null) {
      access.checkMayListen("--host", http.host);
    }
    access.checkMayListen("--admin-host", adminHost);
    lines.checkMayListen(http.host, access);
    access.load();
    IngestOptions options = access.applyTo(envelope.applyTo(redaction.applyTo(limits.toOptions())));

    var stop = new CompletableFuture<Void>();
    var stopped = new CompletableFuture<Void>();
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  stop.complete(null);
                  stopped.join();
                }));
    try (RecordSink sink = storage.open()) {
      serveUntil(stop, Ingest.create(sink, options));
    } finally {
      stopped.complete(null);
    }
    return Sluice.OK;
  }

  private void serveUntil(CompletableFuture<Void> stop, Ingest ingest) throws IOException {
    AcceptGate gate = http.gate().holdWhile(ingest.saturation());
    GatedServer endpoint =
        access
            .secure(http.server())
            .gate(gate)
            .bodyLimit(GatedServer.NO_BODY_LIMIT) // The endpoint has its own.
            .handle(ingest::handle);
    try (Admin admin = Admin.open(ingest, gate, meters(), access.token());
        RunningServer server = endpoint.bindNow();
        RunningServer adminServer = bindAdmin(admin);
        LineOptions.Listeners bare = lines.listen(ingest, gate, http, access)) {
      admin.watch(server);
      var banner = new ArrayList<>(invitation(server));
      banner.add("status page on " + url(adminUsesTls(), adminHost, adminServer.port()));
      banner.addAll(bare.descriptions());
      System.out.println(String.join(System.lineSeparator(), banner));
      stop.join();
      ingest.beginDraining();
      server.shutdown().block(); // Meanwhile the admin port says that it is draining.
    }
  }

  private RunningServer bindAdmin(Admin admin) {
    int besideThePort = http.port == 0 ? 0 : http.port + 1;
    GatedServer server =
        GatedServer.create()
            .host(adminHost)
            .port(adminPort == null ? besideThePort : adminPort)
            .reusePort(http.reusePort)
            .gate(
                AcceptGate.create().setAside(ADMIN_SET_ASIDE).maxConnections(ADMIN_MAX_CONNECTIONS))
            .drainTimeout(Duration.ofSeconds(1))
            .handle(admin::handle);
    return (adminUsesTls() ? access.secure(server) : server).bindNow();
  }

  private boolean adminUsesTls() {
    return access.tls() != null && !AccessOptions.isLoopback(adminHost);
  }

  private static PrometheusMeterRegistry meters() {
    var meters = new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
    new JvmMemoryMetrics().bindTo(meters);
    new UptimeMetrics().bindTo(meters);
    return meters;
  }

  private List<String> invitation(RunningServer server) {
    boolean tls = access.tls() != null;
    boolean unix = http.unixSocket != null;
    String url =
        unix ? (tls ? "https" : "http") + "://localhost" : url(tls, http.host, server.port());
    String listening = "listening on " + (unix ? "unix:" + http.unixSocket : url);
    if (tls && access.certificate == null) { // curl has no pre-shared keys.
      return List.of(listening, "sluice send --tls-psk-file FILE " + url + "/ingest/demo");
    }
    return List.of(
        listening,
        "curl "
            + (unix ? "--unix-socket '" + http.unixSocket + "' " : "")
            + (access.token() == null ? "" : "-H \"Authorization: Bearer $SLUICE_TOKEN\" ")
            + "--data-binary '{\"hello\":\"world\"}' "
            + url
            + "/ingest/demo");
  }

  private static String url(boolean tls, String host, int port) {
    return (tls ? "https://" : "http://") + NetUtil.toSocketAddressString(host, port);
  }
}
