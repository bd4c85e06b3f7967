package dev.sluice.perf.load;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.server.GatedServer;
import dev.sluice.perf.load.ServerMain.Listening;
import java.io.IOException;
import reactor.core.Disposable;
import reactor.core.publisher.Mono;
import reactor.netty.http.server.HttpServer;
import reactor.netty.http.server.HttpServerRequest;
import reactor.netty.http.server.HttpServerResponse;

/** The three Reactor Netty contenders, which share one handler. */
record ReactorServers(Plan plan, Work work) {

  Listening gated() {
    GatedServer server =
        GatedServer.create()
            .gate(AcceptGate.create().headroom(Plan.HEADROOM).reservePerConnection(plan.files()))
            .headerTimeout(plan.deadline())
            .minBodyRate(Plan.MIN_BODY_RATE, plan.deadline())
            .handle(this::handle);
    return new Listening(
        Certificate.ofThisServer().map(server::tls).orElse(server).bindNow().port(), plan.limit());
  }

  Listening stock() {
    return new Listening(plain().bindNow().port(), plan.limit());
  }

  Listening capped() throws IOException {
    plain().warmup().block();
    int slots = plan.connectionsThatFit(Trace.count(ProcessHandle.current().pid()));
    return new Listening(
        plain().idleTimeout(plan.deadline()).maxConnections(slots).bindNow().port(), slots);
  }

  /** Timeouts cost time on every request, so stock has them only where a scenario needs them. */
  private HttpServer plain() {
    HttpServer clear = HttpServer.create().host("127.0.0.1").handle(this::handle);
    HttpServer server =
        Certificate.ofThisServer()
            .map(tls -> clear.secure(tls.forTcp(plan.deadline())))
            .orElse(clear);
    return plan.deadline().equals(Plan.USUAL_DEADLINE)
        ? server
        : server.idleTimeout(plan.deadline()).requestTimeout(plan.deadline());
  }

  private Mono<Void> handle(HttpServerRequest request, HttpServerResponse response) {
    Mono<Long> outcome =
        switch (request.uri()) {
          case "/work" -> Mono.using(() -> work.begin(plan.files()), job -> holdFiles(request));
          case "/upload" -> Mono.using(() -> work.begin(0), job -> length(request));
          default -> Mono.just(0L);
        };
    return outcome.flatMap(number -> response.sendString(Mono.just(number.toString())).then());
  }

  /** Tells the gate, if there is one, that the open files are those of the reserve. */
  private Mono<Long> holdFiles(HttpServerRequest request) {
    return Mono.using(
        () -> AcceptGate.useReserve(request, plan.files()),
        use -> Mono.delay(plan.hold()),
        Disposable::dispose);
  }

  private static Mono<Long> length(HttpServerRequest request) {
    return request.receive().reduce(0L, (sum, bytes) -> sum + bytes.readableBytes());
  }
}
