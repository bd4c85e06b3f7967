package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import picocli.CommandLine.Command;

/** {@code perf/run c10k}: many uploads in progress at once, in little memory. */
@Command(
    name = "c10k",
    description = "10,000 uploads of 64 KiB open at once, a limit of 12,000, a heap of 256 MiB.")
public final class C10k extends Ordeal {
  private static final int PIECES = 16;
  private static final String PIECE = "x".repeat(4096);

  /** Clients come in waves that fit any backlog, so that no time goes on resent SYNs. */
  private static final int WAVE = 500;

  private static final Duration PATIENCE = Duration.ofSeconds(30);

  C10k() {}

  @Override
  Plan plan() {
    return new Plan(12_000, 0, Duration.ZERO);
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    int wanted = brief ? 2 * WAVE : 10_000;
    var tally = new Tally();
    var uploads = new ArrayList<Client>();
    boolean keepsUp = true;
    while (uploads.size() < wanted) {
      for (int i = 0; i < WAVE; i++) {
        Client upload = crowd.visit(Request.uploadHead(PIECES * PIECE.length()), tally);
        upload.send(PIECE);
        uploads.add(upload);
      }
      keepsUp = keepsUp && crowd.runUntil(() -> server.ask("peak") >= uploads.size(), PATIENCE);
    }
    int atOnce = server.ask("peak");
    run.figure("open at once", atOnce);
    run.check("all uploads are open at once", atOnce + " of " + wanted, atOnce >= wanted);

    for (int piece = 1; piece < PIECES; piece++) {
      uploads.forEach(upload -> upload.send(PIECE));
      crowd.runFor(Duration.ofMillis(100));
    }
    crowd.finish(PATIENCE);
    return tally;
  }
}
