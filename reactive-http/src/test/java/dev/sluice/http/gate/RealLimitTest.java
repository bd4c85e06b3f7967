package dev.sluice.http.gate;

import static dev.sluice.http.gate.Rig.A_WHILE;
import static dev.sluice.http.gate.Rig.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@DisabledOnOs(OS.WINDOWS)
class RealLimitTest {
  private static final int LIMIT = 256;

  @RegisterExtension final Rig rig = new Rig();

  private ChildJvm child;
  private int port;

  @ParameterizedTest(name = "{0} count, native transport {1}")
  @CsvSource({"kernel, true", "jdk, false"})
  void servesFourTimesTheLimitAndWaitsOutAHoarder(String count, boolean useNative)
      throws Exception {
    start("-Dsluice.gate.count=" + count, "-Dreactor.netty.native=" + useNative);
    assertThat(child.number("limit")).isEqualTo(LIMIT);

    assertAllAreServed(4 * LIMIT);
    assertThat(child.number("most")).isBetween(2L, (LIMIT - 32) / 2L);

    child.ask("hoard");
    await(() -> child.ask("status").equals("SHORT_OF_DESCRIPTORS"));
    assertThat(child.number("open")).isGreaterThan(LIMIT - 4);
    Wire waiting = rig.connect(port).send(Wire.GET);
    assertThat(waiting.staysSilentFor(A_WHILE)).isTrue();
    child.ask("release");

    assertThat(waiting.reply().status()).isEqualTo(200);
    assertThat(child.number("failures")).isZero();
    assertThat(child.log()).doesNotContain("Exception");
  }

  @Test
  void countsItsOwnConnectionsOnARuntimeThatCannotCountDescriptors() throws Exception {
    start("--limit-modules=java.se,jdk.unsupported", "-Dfallback=72");

    assertAllAreServed(2 * LIMIT);

    assertThat(child.number("limit")).isEqualTo(72);
    assertThat(child.number("most")).isBetween(2L, (72 - 32) / 2L);
    assertThat(child.log()).contains("counts only its own connections");
  }

  @ParameterizedTest(name = "native transport {0}")
  @CsvSource({"true", "false"})
  void failedAcceptsAreLoggedOnceAndRetriedWithoutSpinning(boolean useNative) throws Exception {
    start("-Dsluice.gate.count=connections", "-Dreactor.netty.native=" + useNative);
    assertAllAreServed(1);
    await(() -> child.number("open") == 0 && child.ask("status").equals("OPEN"));

    Thread.sleep(A_WHILE.toMillis()); // NIO frees a descriptor a moment after the close.
    child.ask("hoard");
    long start = System.nanoTime();
    Wire waiting = rig.connect(port).send(Wire.GET);
    await(() -> child.number("failures") >= 5);
    long failures = child.number("failures");
    Duration taken = Duration.ofNanos(System.nanoTime() - start);
    child.ask("release");

    assertThat(waiting.reply().status()).isEqualTo(200);
    assertThat(failures).isLessThanOrEqualTo(5 + taken.toMillis() / 150);
    assertThat(child.log()).containsOnlyOnce("Cannot accept on").doesNotContain("\tat ");
  }

  @Test
  void idleTcpSendersLeaveHttpItsShare() throws Exception {
    child = rig.closing(new ChildJvm(128, LimitedServer.class, List.of("-Dheadroom=8")));
    port = Integer.parseInt(child.nextLine());
    int tcpPort = (int) child.number("tcp");
    for (int i = 0; i < 100; i++) {
      rig.connect(tcpPort);
    }
    await(() -> child.ask("status").equals("SHORT_OF_DESCRIPTORS"));

    assertAllAreServed(20);
  }

  @Test
  void refusesToStartOnIoUring() throws Exception {
    child = rig.closing(new ChildJvm(LIMIT, LimitedServer.class, List.of(), "target/io_uring/*"));

    String outcome = child.nextLine();

    assumeFalse(
        outcome.matches("\\d+") && !child.ask("transport").contains("Uring"), "no io_uring");
    assertThat(outcome).startsWith("the gate cannot be exact on io_uring");
  }

  private void start(String... options) throws IOException {
    child = rig.closing(new ChildJvm(LIMIT, LimitedServer.class, List.of(options)));
    port = Integer.parseInt(child.nextLine());
  }

  private void assertAllAreServed(int clients) throws IOException {
    var wires = new ArrayList<Wire>();
    while (wires.size() < clients) {
      wires.add(rig.connect(port).send(Wire.GET));
    }
    for (Wire wire : wires) {
      assertThat(wire.reply().status()).isEqualTo(200);
      wire.close();
    }
  }
}
