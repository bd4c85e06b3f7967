package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;

/** {@code perf/run slow-clients}: requests that never end stand in the way of ones that would. */
@Command(
    name = "slow-clients",
    description =
        "256 clients trickle heads and bodies at 5 bytes a second into a limit of 256 and a"
            + " deadline of 2 s, then 200 ordinary clients come.")
public final class SlowClients extends Ordeal {
  private static final int ORDINARY = 200;
  private static final int WARM_UP_CLIENTS = 64;
  private static final Duration DEADLINE = Duration.ofSeconds(2);
  private static final Duration LATEST = DEADLINE.plusMillis(500);
  private static final Duration DRIP = Duration.ofMillis(200);
  private static final int MOST_DRIPS = 75;
  private static final Request ENDLESS_HEAD =
      new Request("GET / HTTP/1.1\r\nHost: load\r\nX: ", "");

  SlowClients() {}

  @Override
  Plan plan() {
    return new Plan(256, 0, Duration.ofMillis(50), DEADLINE);
  }

  @Override
  Tally load(ServerProcess server, Crowd crowd, Run run) throws IOException {
    if (!brief) {
      warmUp(crowd);
    }
    List<Client> slow = openSlow(crowd, server.limit());
    crowd.runFor(DRIP);

    var tally = new Tally();
    for (int i = 0; i < ORDINARY; i++) {
      crowd.visit(Request.get("/work"), tally);
    }
    for (int i = 0; i < MOST_DRIPS; i++) {
      if (tally.total() == ORDINARY && slow.stream().noneMatch(Client::isWaiting)) {
        break;
      }
      slow.forEach(client -> client.send("x"));
      crowd.runFor(DRIP);
    }
    judge(slow, run);
    return tally;
  }

  /** A JVM that is still loading and compiling would add its own delays to the deadline. */
  private static void warmUp(Crowd crowd) throws IOException {
    List<Client> slow = openSlow(crowd, WARM_UP_CLIENTS);
    long end = System.nanoTime() + LATEST.toNanos();
    while (System.nanoTime() - end < 0) {
      crowd.rush(WARM_UP_CLIENTS, Request.upload(1), DEADLINE);
      crowd.runFor(DRIP.dividedBy(10));
    }
    slow.forEach(Client::close);
    crowd.runFor(DRIP);
  }

  private static List<Client> openSlow(Crowd crowd, int clients) {
    var slow = new ArrayList<Client>();
    while (slow.size() < clients) {
      Request request = slow.size() % 2 == 0 ? ENDLESS_HEAD : Request.uploadHead(1 << 20);
      slow.add(crowd.open(request, Client::close));
    }
    return slow;
  }

  private void judge(List<Client> slow, Run run) {
    List<Duration> cuts =
        slow.stream()
            .filter(client -> !client.isWaiting())
            .map(client -> Duration.ofNanos(client.nanosTaken()))
            .sorted()
            .toList();
    String count = cuts.size() + " of " + slow.size();
    run.figure("slow clients cut", count);
    run.check("every slow client is cut", count, cuts.size() == slow.size());
    if (cuts.isEmpty()) {
      run.figure("cut after", "-");
      return;
    }
    Duration first = cuts.get(0);
    Duration last = cuts.get(cuts.size() - 1);
    run.figure("cut after", Run.seconds(first) + " to " + Run.seconds(last));
    run.check(
        "none is cut before the deadline", Run.seconds(first), first.compareTo(DEADLINE) >= 0);
    if (!brief) {
      // Those that found no slot wait out one deadline in the backlog before their own begins.
      int admitted = Math.min(cuts.size(), plan().connectionsThatFit(run.descriptorsAtStart()));
      Duration firstWave = cuts.get(admitted - 1);
      run.check(
          "each is cut within 0.5 s of its deadline",
          Run.seconds(firstWave) + ", and " + Run.seconds(last) + " from the backlog",
          firstWave.compareTo(LATEST) <= 0 && last.compareTo(LATEST.multipliedBy(2)) <= 0);
    }
  }
}
