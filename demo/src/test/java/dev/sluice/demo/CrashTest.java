package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CrashTest extends Lab {
  /** {@code -Dsluice.kills=20} runs the long form. */
  private static final int KILLS = Integer.getInteger("sluice.kills", 4);

  private static final int KEYED_KILLS = 20;

  @Test
  @Timeout(600)
  void killedUnderLoadItKeepsEveryAcknowledgedRecordAndNoTornLine() throws Exception {
    var random = new Random(20);
    try (var senders = new Senders()) {
      for (int kill = 0; kill < KILLS; kill++) {
        Server server = serve("--segment-size", "2MiB");
        for (int mostRecords : new int[] {1, 50, 50, 1000, 10_000, 10_000}) {
          senders.start(server.url() + "/ingest/s", mostRecords);
        }
        senders.awaitMore(1);
        Thread.sleep(random.nextInt(700));
        server.child().kill();
        senders.stop();
      }
      serve();

      var stored = new BitSet();
      for (Path segment : segments("s")) {
        String text = Files.readString(segment);
        assertThat(text.isEmpty() || text.endsWith("\n")).as("%s ends whole", segment).isTrue();
        text.lines().mapToInt(Senders::idOf).forEach(stored::set);
      }
      assertThat(senders.acknowledged.stream().filter(id -> !stored.get(id))).isEmpty();
      System.out.printf(
          "%d kills: %d records acknowledged, %d stored%n",
          KILLS, senders.acknowledged.size(), stored.cardinality());
    }
  }

  @Test
  @Timeout(600)
  void withKeysEveryRecordIsStoredExactlyOnce() throws Exception {
    var random = new Random(20);
    String[] flags = {"--segment-size", "2MiB", "--port", Integer.toString(freePort())};
    Server server = serve(flags);
    try (var senders = new KeyedSenders(server.url() + "/ingest/s", 1, 50, 1000, 20_000, 20_000)) {
      for (int kill = 0; kill < KEYED_KILLS; kill++) {
        senders.awaitAReceipt();
        Thread.sleep(random.nextInt(400));
        server.child().kill();
        server = serve(flags);
      }
      int sent = senders.finish();

      IntPredicate isBad = KeyedSenders::isBad;
      assertThat(stored("s").stream().mapToInt(Senders::idOf).sorted().toArray())
          .isEqualTo(IntStream.range(0, sent).filter(isBad.negate()).toArray());
      assertThat(stored("s/rejected").stream().mapToInt(KeyedSenders::idOfEntry).sorted().toArray())
          .isEqualTo(IntStream.range(0, sent).filter(isBad).toArray());
      System.out.printf("%d kills: %d lines, each stored once%n", KEYED_KILLS, sent);
    }
  }
}
