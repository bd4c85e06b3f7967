package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class CrashTest extends Lab {
  /** {@code -Dsluice.kills=20} runs the long form. */
  private static final int KILLS = Integer.getInteger("sluice.kills", 4);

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
}
