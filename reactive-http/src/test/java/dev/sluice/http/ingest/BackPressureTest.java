package dev.sluice.http.ingest;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.ingest.Node.head;
import static dev.sluice.http.ingest.Node.receipt;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.GateState;
import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class BackPressureTest {
  private static final String PATH = "/ingest/s";
  private static final String LINES = ("\"" + "x".repeat(997) + "\"\n").repeat(100);
  private static final int BUDGET = 512 << 10;

  @RegisterExtension final Rig rig = new Rig();
  private final ExecutorService senders = Executors.newCachedThreadPool();
  private final AtomicLong sent = new AtomicLong();

  @AfterEach
  void stopSenders() {
    senders.shutdownNow();
  }

  @Test
  void theReceiptWaitsForTheSink() throws Exception {
    Node node = rig.closing(new Node(IngestOptions.defaults()));
    Runnable resume = node.sink.stall();
    Wire wire = rig.connect(node.server.port()).send(head(PATH, 1) + "1");

    await(() -> node.ingest.streams().size() == 1);
    assertThat(wire.staysSilentFor(Rig.A_WHILE)).isTrue();

    resume.run();
    assertThat(wire.reply().status()).isEqualTo(200);
  }

  @Test
  void aStalledSinkStopsTheSocketAndIsNotHeldAgainstTheSender() throws Exception {
    Node node =
        rig.closing(
            new Node(IngestOptions.defaults(), s -> s.minBodyRate(1, Duration.ofSeconds(1))));
    Runnable resume = node.sink.stall();
    Future<Reply> reply = upload(node, LINES, 500);

    await(() -> node.ingest.state().bufferedBytes() > 1 << 20);
    Thread.sleep(1500);

    assertThat(sent.get()).as("what the kernel's buffers take").isLessThan(25_000_000);
    assertThat(node.ingest.state().bufferedBytes()).isLessThan(3 << 20);
    resume.run();
    assertThat(receipt(reply.get()).accepted()).isEqualTo(50_000);
  }

  @Test
  void aSaturatedSinkShutsTheGateAndNobodyIsLost() throws Exception {
    int budget = 2 << 20;
    Node node = rig.closing(new Node(IngestOptions.defaults().bufferMemory(budget)));
    Runnable resume = node.sink.stall();
    List<Future<Reply>> replies = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      replies.add(upload(node, LINES, 10));
    }

    await(() -> node.server.gate().state().status() == GateState.Status.HELD);
    Wire late = rig.connect(node.server.port()).send(head(PATH, 1) + "1");
    assertThat(late.staysSilentFor(Rig.A_WHILE)).isTrue();
    assertThat(node.ingest.state().bufferedBytes()).isLessThan(2L * budget);

    resume.run();
    for (Future<Reply> reply : replies) {
      assertThat(receipt(reply.get()).accepted()).isEqualTo(1000);
    }
    assertThat(late.reply().status()).isEqualTo(200);
    assertThat(node.ingest.state().bufferedBytes()).isZero();
  }

  @Test
  void recordsAndBatchesLargerThanTheBudgetGoThroughOneAtATime() throws Exception {
    Node node = rig.closing(new Node(IngestOptions.defaults().bufferMemory(BUDGET)));
    String record = "\"" + "x".repeat(2 * BUDGET) + "\"";
    String batch = "[" + LINES.repeat(20).replace('\n', ',') + "1]";
    List<Future<Reply>> replies = new ArrayList<>();
    for (int i = 0; i < 6; i++) {
      replies.add(upload(node, i % 2 == 0 ? record : batch, 1));
    }

    for (Future<Reply> reply : replies) {
      assertThat(reply.get().status()).isEqualTo(200);
    }
    assertThat(node.sink.records()).hasSize(3 + 3 * 2001);
  }

  @Test
  void aHalfSentRecordThatKeepsOthersWaitingGets503() throws Exception {
    Node node = rig.closing(new Node(IngestOptions.defaults().bufferMemory(BUDGET)));
    Wire hog = rig.connect(node.server.port());
    hog.send(head(PATH, 8 * BUDGET) + "\"" + "x".repeat(2 * BUDGET));
    await(() -> node.ingest.state().bufferedBytes() > 2 * BUDGET);

    assertThat(node.post(PATH, "1").status()).isEqualTo(200);

    Reply refusal = hog.reply();
    assertThat(refusal.status()).isEqualTo(503);
    assertThat(receipt(refusal).message().orElseThrow()).contains("out of --buffer-memory");
  }

  private Future<Reply> upload(Node node, String piece, int times) throws IOException {
    Wire wire = rig.connect(node.server.port());
    return senders.submit(
        () -> {
          wire.send(head(PATH, (long) piece.length() * times));
          for (int i = 0; i < times; i++) {
            wire.send(piece);
            sent.addAndGet(piece.length());
          }
          return wire.reply();
        });
  }
}
