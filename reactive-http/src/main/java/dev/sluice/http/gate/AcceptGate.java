package dev.sluice.http.gate;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.internal.Account;
import dev.sluice.http.gate.internal.Admission;
import dev.sluice.http.gate.internal.Budget;
import dev.sluice.http.gate.internal.BudgetMonitor;
import dev.sluice.http.gate.internal.GateSettings;
import dev.sluice.http.gate.internal.Listener;
import dev.sluice.http.gate.internal.idle.IdleTracker;
import dev.sluice.http.internal.RequestChannels;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.socket.ServerSocketChannel;
import io.netty.util.AttributeKey;
import java.time.Duration;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.reactivestreams.Publisher;
import reactor.core.Disposable;
import reactor.core.publisher.Flux;
import reactor.netty.NettyInbound;
import reactor.netty.http.server.HttpServer;
import reactor.netty.resources.LoopResources;
import reactor.netty.transport.ServerTransport;
import reactor.netty.transport.TransportConfig;

/**
 * Stops a Reactor Netty server from accepting while the process is short of descriptors.
 *
 * <pre>{@code
 * HttpServer server =
 *     AcceptGate.create().headroom(32).reservePerConnection(2).apply(HttpServer.create());
 * }</pre>
 *
 * <p>Clients wait in the kernel's backlog, and none is accepted only to be closed. While the gate
 * is shut, idle keep-alive connections are closed, oldest first, and HTTP/1 replies carry {@code
 * Connection: close}.
 *
 * <p>Each setter returns a new gate with counts of its own, so keep and query the one that you
 * apply. All gates in a process draw on one budget of descriptors; the listeners of one gate also
 * share its cap, its signals and its demand. Each listener keeps a share of the room, which the
 * others cannot take. Gates are safe to use from any thread.
 */
public final class AcceptGate {
  private static final AttributeKey<AcceptGate> KEY =
      AttributeKey.valueOf(AcceptGate.class, "self");

  private final Budget budget;
  private final Account account;

  AcceptGate(Budget budget, GateSettings settings) {
    this.budget = budget;
    this.account = new Account(settings);
  }

  /** Returns a gate with the default settings. */
  public static AcceptGate create() {
    return new AcceptGate(Budget.ofProcess(), new GateSettings());
  }

  /**
   * Tells the gate that a handler has opened descriptors out of its connection's {@linkplain
   * #reservePerConnection reserve}. Otherwise they count twice, as open and as reserved, which is
   * safe but admits fewer clients.
   *
   * <pre>{@code
   * Mono.using(
   *     () -> FileChannel.open(path),
   *     file ->
   *         Mono.using(() -> AcceptGate.useReserve(request, 1), use -> send(file), Disposable::dispose));
   * }</pre>
   *
   * <p>Calls add up, as far as the reserve. On a server without a gate this does nothing.
   *
   * @param inbound an HTTP request, or what a {@code TcpServer} gives its handler
   * @param descriptors how many have just been opened
   * @return to be disposed just before they are closed; it lapses when the connection closes
   */
  public static Disposable useReserve(NettyInbound inbound, int descriptors) {
    requireNonNull(inbound, "inbound");
    requireAtLeast(0, descriptors, "descriptors");
    return Admission.useReserve(RequestChannels.socketOf(inbound), descriptors);
  }

  /** Keeps this many descriptors free for the rest of the process. The default is 32. */
  public AcceptGate headroom(int descriptors) {
    requireAtLeast(0, descriptors, "headroom");
    return with(settings -> settings.headroom = descriptors);
  }

  /**
   * Keeps this many descriptors free for each admitted connection, for the files and sockets that
   * its handler opens. The default is 0.
   *
   * @see #useReserve
   */
  public AcceptGate reservePerConnection(int descriptors) {
    requireAtLeast(0, descriptors, "reservePerConnection");
    return with(settings -> settings.reservePerConnection = descriptors);
  }

  /** Shuts the gate while this many of its connections are open. By default there is no cap. */
  public AcceptGate maxConnections(int connections) {
    requireAtLeast(1, connections, "maxConnections");
    return with(settings -> settings.maxConnections = connections);
  }

  /**
   * Sets descriptors aside for this many connections: other gates leave them free, and this one may
   * use them whatever the headroom. It is how an admin port stays in reach. The default is 0.
   */
  public AcceptGate setAside(int connections) {
    requireAtLeast(0, connections, "setAside");
    return with(settings -> settings.setAside = connections);
  }

  /**
   * Sets the limit to assume where the platform reports none, as on Windows. There the gate counts
   * only the connections that gates admitted. The default is 16,000.
   */
  public AcceptGate fallbackLimit(int descriptors) {
    requireAtLeast(1, descriptors, "fallbackLimit");
    return with(settings -> settings.fallbackLimit = descriptors);
  }

  /**
   * Holds the gate shut while the signal's latest value is {@code true}. Each call adds a signal,
   * and any one of them holds it. A signal is subscribed to while the gate has a listener; one that
   * fails is logged and lets go.
   */
  public AcceptGate holdWhile(Publisher<Boolean> signal) {
    requireNonNull(signal, "signal");
    return with(s -> s.holds = Stream.concat(s.holds.stream(), Stream.of(signal)).toList());
  }

  /** Accepts only as many connections as have been asked for with {@link #request}. */
  public AcceptGate onDemand() {
    return with(settings -> settings.onDemand = true);
  }

  /**
   * Returns the server with this gate in front of it.
   *
   * <p>Binding it fails with an {@link IllegalStateException} if the settings could never admit a
   * connection, or if it runs on io_uring.
   *
   * @param <T> the kind of server
   * @param server an {@code HttpServer} or a {@code TcpServer}
   * @throws IllegalArgumentException if the server has a gate already
   */
  public <T extends ServerTransport<T, ?>> T apply(T server) {
    if (requireNonNull(server, "server").configuration().attributes().containsKey(KEY)) {
      throw new IllegalArgumentException("the server already has a gate");
    }
    T gated =
        server
            .attr(KEY, this)
            .doOnBind(this::checkCanRun)
            .doOnBound(bound -> Listener.attach(budget, account, bound.channel()));
    return gated instanceof HttpServer
        ? gated
            .doOnChannelInit(
                (observer, socket, remote) -> IdleTracker.attach(account.keepAlives, socket))
            .childObserve(IdleTracker::observe)
        : gated;
  }

  /**
   * Accepts exactly this many more connections, as descriptors allow. Requests add up, and {@link
   * Long#MAX_VALUE} is without end.
   *
   * @throws IllegalStateException unless the gate accepts {@link #onDemand}
   */
  public void request(long connections) {
    requireAtLeast(1, connections, "request");
    if (!account.settings.onDemand) {
      throw new IllegalStateException("request needs a gate made with onDemand()");
    }
    budget.request(account, connections);
  }

  /** Returns whether the gate would admit this many more connections now. */
  public boolean shouldAccept(int connections) {
    requireAtLeast(1, connections, "shouldAccept");
    return budget.roomNow(account) >= connections;
  }

  /** Returns how many descriptors the whole process has open. */
  public long openDescriptors() {
    return state().openDescriptors();
  }

  /** Returns the most descriptors that the process may have open. */
  public long descriptorLimit() {
    return state().descriptorLimit();
  }

  /** Returns the gate's state now. */
  public GateState state() {
    return Snapshot.of(budget.read(account));
  }

  /**
   * Returns the state now, and again when it has changed, at most every 10 ms. A slow subscriber
   * misses states and delays nothing; {@link GateState.Totals#timesShut} counts what it missed.
   */
  public Flux<GateState> states() {
    return Flux.interval(Duration.ZERO, BudgetMonitor.ROUND)
        .onBackpressureDrop()
        .map(tick -> state())
        .distinctUntilChanged();
  }

  private void checkCanRun(TransportConfig config) {
    // This starts the event loops, so their descriptors are in the count below.
    LoopResources loops = config.loopResources();
    loops.onServer(config.isPreferNative());
    EventLoopGroup acceptors = loops.onServerSelect(config.isPreferNative());
    if (loops.onChannelClass(ServerSocketChannel.class, acceptors).getName().contains("Uring")) {
      throw new IllegalStateException(
          "the gate cannot be exact on io_uring, where the kernel accepts ahead of it;"
              + " run this server on epoll or NIO (see runOn)");
    }
    budget.checkCanAdmit(account.settings);
  }

  private AcceptGate with(Consumer<GateSettings> change) {
    GateSettings settings = account.settings.copy();
    change.accept(settings);
    return new AcceptGate(budget, settings);
  }

  private static void requireAtLeast(long least, long value, String name) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", but is " + value);
    }
  }
}
