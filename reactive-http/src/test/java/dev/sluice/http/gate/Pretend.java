package dev.sluice.http.gate;

import dev.sluice.http.gate.internal.Budget;
import dev.sluice.http.gate.internal.DescriptorSource;
import dev.sluice.http.gate.internal.GateSettings;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.NettyInbound;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;

/**
 * A process with a limit of 100, where the only descriptors are those that the gates know of and
 * those that a test says are open. That makes every count exact; {@link RealLimitTest} has the real
 * limit.
 */
final class Pretend implements DescriptorSource {
  static final int LIMIT = 100;

  private static final LoopResources LOOPS = LoopResources.create("test", 2, true);

  final AtomicLong others = new AtomicLong();
  final Sinks.Empty<Void> slowRepliesDue = Sinks.empty();

  private final Budget budget = new Budget(this);
  private final Rig rig;

  enum Transport {
    NATIVE,
    NIO
  }

  Pretend(Rig rig) {
    this.rig = rig;
  }

  /** A gate whose headroom leaves this many descriptors to use. */
  AcceptGate gateWithRoomFor(int descriptors) {
    return new AcceptGate(budget, new GateSettings()).headroom(LIMIT - descriptors);
  }

  /** Starts a server that greets each connection with a line, and holds it. */
  int tcp(AcceptGate gate, Transport transport) {
    return tcp(gate, transport, LOOPS);
  }

  int tcp(AcceptGate gate, Transport transport, LoopResources loops) {
    return tcp(gate, transport, loops, in -> {});
  }

  int tcp(AcceptGate gate, Consumer<NettyInbound> beforeGreeting) {
    return tcp(gate, Transport.NATIVE, LOOPS, beforeGreeting);
  }

  private int tcp(
      AcceptGate gate,
      Transport transport,
      LoopResources loops,
      Consumer<NettyInbound> beforeGreeting) {
    TcpServer server =
        TcpServer.create()
            .host("127.0.0.1")
            .runOn(loops, transport == Transport.NATIVE)
            .handle(
                (in, out) -> {
                  beforeGreeting.accept(in);
                  return out.sendString(Mono.just("hello\n")).then(in.receive().then());
                });
    return keep(gate.apply(server).bindNow());
  }

  /** Starts a server that answers {@code /early} at once, and others after reading the body. */
  int http(AcceptGate gate) {
    return http(gate, server -> server);
  }

  int http(AcceptGate gate, UnaryOperator<HttpServer> change) {
    HttpServer server =
        HttpServer.create()
            .host("127.0.0.1")
            .runOn(LOOPS)
            .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C)
            .handle(
                (request, response) -> {
                  if (request.uri().equals("/websocket")) {
                    return response.sendWebsocket((in, out) -> in.receive().then());
                  }
                  if (request.uri().equals("/lingering")) {
                    return response.status(204).then().then(slowRepliesDue.asMono());
                  }
                  Mono<Void> work =
                      switch (request.uri()) {
                        case "/early" -> Mono.empty();
                        case "/slow" -> slowRepliesDue.asMono();
                        default -> request.receive().then();
                      };
                  return work.then(response.sendString(Mono.just("ok")).then());
                });
    return keep(gate.apply(change.apply(server)).bindNow());
  }

  private int keep(DisposableServer server) {
    rig.atEnd(() -> server.disposeNow(Duration.ofSeconds(30)));
    return server.port();
  }

  @Override
  public long open(long known) {
    return known + others.get();
  }

  @Override
  public long limit() {
    return LIMIT;
  }

  @Override
  public boolean isCheap() {
    return true;
  }
}
