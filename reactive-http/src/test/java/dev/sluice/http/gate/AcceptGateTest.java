package dev.sluice.http.gate;

import static dev.sluice.http.gate.Pretend.Transport.NATIVE;
import static dev.sluice.http.gate.Rig.A_WHILE;
import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.sluice.http.gate.GateState.Status;
import dev.sluice.http.gate.Pretend.Transport;
import dev.sluice.http.gate.internal.BudgetMonitor;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.Disposable;
import reactor.core.publisher.Sinks;
import reactor.netty.resources.LoopResources;
import reactor.netty.tcp.TcpServer;
import reactor.test.StepVerifier;

class AcceptGateTest {
  @RegisterExtension final Rig rig = new Rig();
  private final Pretend process = new Pretend(rig);

  @ParameterizedTest
  @EnumSource
  void takesFromAFullBacklogExactlyAsManyAsFit(Transport transport) throws Exception {
    process.others.set(1);
    Sinks.Many<Boolean> hold = Sinks.many().replay().latestOrDefault(true);
    AcceptGate gate = process.gateWithRoomFor(44).holdWhile(hold.asFlux());
    List<Wire> clients = connect(process.tcp(gate, transport), 80);

    hold.tryEmitNext(false).orThrow();

    assertAdmitted(gate, clients, 43);
    assertThat(gate.state().status()).isEqualTo(Status.SHORT_OF_DESCRIPTORS);
    clients.get(0).close();
    clients.get(1).close();
    assertAdmitted(gate, clients.subList(43, 80), 2);
    assertThat(gate.state().totals().accepted()).isEqualTo(45);
  }

  @Test
  void keepsTheReserveFreeForEachConnection() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(14).reservePerConnection(2);
    assertThat(gate.shouldAccept(4)).isTrue();
    assertThat(gate.shouldAccept(5)).isFalse();

    assertAdmitted(gate, connect(process.tcp(gate, NATIVE), 6), 4);

    assertThat(gate.state().reservedDescriptors()).isEqualTo(8);
    assertThat(gate.openDescriptors()).isEqualTo(4);
    assertThat(gate.shouldAccept(1)).isFalse();
  }

  @ParameterizedTest
  @EnumSource
  void followsDescriptorsThatItDidNotOpen(Transport transport) throws Exception {
    AcceptGate gate = process.gateWithRoomFor(10);
    int port = process.tcp(gate, transport);
    process.others.set(10);
    await(() -> !gate.state().isOpen());
    List<Wire> clients = connect(port, 5);
    assertAdmitted(gate, clients, 0);

    process.others.set(7);

    assertAdmitted(gate, clients, 3);
  }

  @Test
  void stopsAtTheConnectionCap() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(50).maxConnections(3);

    assertAdmitted(gate, connect(process.tcp(gate, NATIVE), 5), 3);

    assertThat(gate.state().status()).isEqualTo(Status.AT_CONNECTION_CAP);
  }

  @ParameterizedTest
  @EnumSource
  void acceptsExactlyWhatIsRequested(Transport transport) throws Exception {
    AcceptGate gate = process.gateWithRoomFor(90).onDemand();
    List<Wire> clients = connect(process.tcp(gate, transport), 40);
    assertAdmitted(gate, clients, 0);
    assertThat(gate.state().status()).isEqualTo(Status.NO_DEMAND);

    gate.request(20);
    gate.request(3);
    assertAdmitted(gate, clients, 23);

    gate.request(Long.MAX_VALUE);
    assertThat(clients.get(39).line()).isEqualTo("hello");
  }

  @Test
  void anyOneSignalHoldsItShutAndAFailedOneLetsGo() throws Exception {
    var log = rig.log();
    Sinks.Many<Boolean> first = Sinks.many().replay().latestOrDefault(true);
    Sinks.Many<Boolean> second = Sinks.many().replay().latestOrDefault(true);
    AcceptGate gate =
        process.gateWithRoomFor(50).holdWhile(first.asFlux()).holdWhile(second.asFlux());
    List<Wire> clients = connect(process.tcp(gate, NATIVE), 1);

    first.tryEmitNext(false).orThrow();
    first.tryEmitNext(false).orThrow();
    assertAdmitted(gate, clients, 0);
    assertThat(gate.state().status()).isEqualTo(Status.HELD);
    second.tryEmitError(new IOException("the sink broke")).orThrow();

    assertThat(clients.get(0).line()).isEqualTo("hello");
    assertThat(log.call()).contains("the sink broke");
  }

  @Test
  void leavesNoSubscriptionBehindItsLastListener() {
    Sinks.Many<Boolean> signal = Sinks.many().replay().latest();
    AcceptGate gate = process.gateWithRoomFor(50).holdWhile(signal.asFlux());
    var first = gate.apply(TcpServer.create().host("127.0.0.1")).bindNow();
    var second = gate.apply(TcpServer.create().host("127.0.0.1")).bindNow();
    await(() -> signal.currentSubscriberCount() == 1);

    first.disposeNow();
    assertThat(signal.currentSubscriberCount()).isOne();
    second.disposeNow();

    await(() -> signal.currentSubscriberCount() == 0);
  }

  @Test
  void listenersShareOneBudget() throws Exception {
    AcceptGate one = process.gateWithRoomFor(10);
    AcceptGate other = process.gateWithRoomFor(10);
    int onePort = process.tcp(one, NATIVE);
    int otherPort = process.tcp(other, Transport.NIO);

    connect(onePort, 20);
    connect(otherPort, 20);
    await(() -> !one.state().isOpen() && !other.state().isOpen());
    Thread.sleep(A_WHILE.toMillis());

    assertThat(one.state().connections() + other.state().connections()).isEqualTo(10);
  }

  @ParameterizedTest(name = "under one gate {0}")
  @ValueSource(booleans = {true, false})
  void connectionsThatNeverEndLeaveAnotherListenerItsShare(boolean oneGate) throws Exception {
    AcceptGate crowded = process.gateWithRoomFor(16);
    AcceptGate other = oneGate ? crowded : process.gateWithRoomFor(16);
    int otherPort = process.tcp(other, NATIVE);
    assertThat(rig.connect(otherPort).line()).isEqualTo("hello");

    assertAdmitted(crowded, connect(process.tcp(crowded, NATIVE), 20), 14);

    assertThat(crowded.state().status()).isEqualTo(Status.SHORT_OF_DESCRIPTORS);
    assertAdmitted(other, connect(otherPort, 2), 1);
  }

  @Test
  void aListenerHasAShareOfItsGatesCapToo() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(50).maxConnections(4);
    int otherPort = process.tcp(gate, NATIVE);

    assertAdmitted(gate, connect(process.tcp(gate, NATIVE), 6), 3);

    assertThat(gate.state().status()).isEqualTo(Status.AT_CONNECTION_CAP);
    assertAdmitted(gate, connect(otherPort, 2), 1);
  }

  @Test
  void aReserveThatIsInUseCountsOnce() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(12).reservePerConnection(2);
    var uses = new CopyOnWriteArrayList<Disposable>();
    List<Wire> clients =
        connect(process.tcp(gate, in -> uses.add(AcceptGate.useReserve(in, 2))), 6);

    assertAdmitted(gate, clients, 4);
    assertThat(gate.openDescriptors()).isEqualTo(12);
    assertThat(gate.state().reservedDescriptors()).isZero();

    uses.get(0).dispose();
    uses.get(0).dispose();
    assertThat(gate.state().reservedDescriptors()).isEqualTo(2);
    assertThat(gate.shouldAccept(1)).isFalse();
  }

  @Test
  void aHandlerCanUseNoReserveButItsOwnConnections() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(12).reservePerConnection(2);
    Wire frugal = rig.connect(process.tcp(gate, NATIVE));
    Wire greedy = rig.connect(process.tcp(gate, in -> AcceptGate.useReserve(in, 100)));
    assertThat(frugal.line() + greedy.line()).isEqualTo("hellohello");
    assertThat(gate.state().reservedDescriptors()).isEqualTo(2);

    greedy.close();

    await(() -> gate.state().connections() == 1);
    assertThat(gate.state().reservedDescriptors()).isEqualTo(2);
  }

  @Test
  void aListenerWithoutClientsDoesNotSitOnTheLastDescriptor() throws Exception {
    AcceptGate gate = process.gateWithRoomFor(1);
    process.tcp(gate, NATIVE);

    assertAdmitted(gate, connect(process.tcp(gate, NATIVE), 2), 1);
  }

  @Test
  void cheapConnectionsDoNotStarveDearOnes() throws Exception {
    AcceptGate cheap = process.gateWithRoomFor(6);
    AcceptGate dear = process.gateWithRoomFor(6).reservePerConnection(3);
    List<Wire> crowd = connect(process.tcp(cheap, NATIVE), 30);
    await(() -> cheap.state().connections() == 6);
    Wire patient = rig.connect(process.tcp(dear, NATIVE));
    await(() -> !dear.state().isOpen());

    for (int i = 0; i < 6 && dear.state().connections() == 0; i++) {
      long gone = i + 1L;
      assertThat(crowd.get(i).line()).isEqualTo("hello");
      crowd.get(i).close();
      await(() -> haveLeft(cheap.state()) == gone);
    }

    assertThat(patient.line()).isEqualTo("hello");
  }

  @ParameterizedTest
  @EnumSource
  void listenerOnABusyLoopKeepsItsTurn(Transport transport) throws Exception {
    LoopResources busy = LoopResources.create("busy", 1, true);
    rig.atEnd(() -> busy.disposeLater(Duration.ZERO, Duration.ofSeconds(5)).block());
    AcceptGate gate = process.gateWithRoomFor(2);
    AcceptGate other = process.gateWithRoomFor(2);
    Sinks.Many<Boolean> hold = Sinks.many().replay().latestOrDefault(true);
    Wire first = rig.connect(process.tcp(gate.holdWhile(hold.asFlux()), transport, busy));
    // A bind returns before its loop has put the listener in line, and this one must be first.
    busy.onServerSelect(transport == NATIVE).submit(() -> {}).get();
    rig.connect(process.tcp(other.holdWhile(hold.asFlux()), transport));
    process.others.set(2);
    hold.tryEmitNext(false).orThrow();
    Thread.sleep(BudgetMonitor.ROUND.toMillis() * 5);

    busy.onServerSelect(transport == NATIVE)
        .submit(
            () -> {
              process.others.set(1);
              Thread.sleep(BudgetMonitor.ROUND.toMillis() * 10);
              return null;
            })
        .get();

    assertThat(first.line()).isEqualTo("hello");
  }

  @Test
  void descriptorsSetAsideAreLeftByOthersAndUsableWithinTheHeadroom() throws Exception {
    AcceptGate admin = process.gateWithRoomFor(10).setAside(2);
    AcceptGate main = process.gateWithRoomFor(10);
    int adminPort = process.tcp(admin, NATIVE);
    await(() -> admin.state().reservedDescriptors() == 2);
    assertAdmitted(main, connect(process.tcp(main, NATIVE), 20), 8);

    process.others.set(80);

    assertAdmitted(admin, connect(adminPort, 3), 2);
  }

  @Test
  void statesTellOfShuttingAndOpening() {
    AcceptGate gate = process.gateWithRoomFor(10);
    process.tcp(gate, NATIVE);

    StepVerifier.create(gate.states().map(GateState::status).distinctUntilChanged())
        .expectNext(Status.OPEN)
        .then(() -> process.others.set(10))
        .expectNext(Status.SHORT_OF_DESCRIPTORS)
        .then(() -> process.others.set(0))
        .expectNext(Status.OPEN)
        .thenCancel()
        .verify(Duration.ofSeconds(30));
    assertThat(gate.state().totals().timesShut()).isOne();
  }

  @Test
  void settingsThatCouldNeverAdmitAnyoneFailAtStartWithTheFigures() {
    process.others.set(7);
    AcceptGate gate = process.gateWithRoomFor(10).reservePerConnection(3);

    assertThatIllegalStateException()
        .isThrownBy(() -> process.tcp(gate, NATIVE))
        .withMessageContaining(
            "7 descriptors open + 90 of headroom + 4 needed is more than the limit of 100");
  }

  @Test
  void misuseIsNamed() {
    AcceptGate gate = AcceptGate.create();

    assertThatIllegalArgumentException()
        .isThrownBy(() -> gate.headroom(-1))
        .withMessage("headroom must be at least 0, but is -1");
    assertThatIllegalStateException()
        .isThrownBy(() -> gate.request(1))
        .withMessageContaining("onDemand()");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> gate.apply(gate.apply(TcpServer.create())))
        .withMessage("the server already has a gate");
  }

  private static long haveLeft(GateState state) {
    return state.totals().accepted() - state.connections();
  }

  private List<Wire> connect(int port, int count) throws IOException {
    var clients = new ArrayList<Wire>();
    while (clients.size() < count) {
      clients.add(rig.connect(port));
    }
    return clients;
  }

  /** The first of the clients are greeted, and the next is neither greeted nor dropped. */
  private static void assertAdmitted(AcceptGate gate, List<Wire> clients, int count)
      throws IOException {
    for (Wire client : clients.subList(0, count)) {
      assertThat(client.line()).isEqualTo("hello");
    }
    assertThat(clients.get(count).staysSilentFor(A_WHILE)).isTrue();
    await(() -> !gate.state().isOpen());
  }
}
