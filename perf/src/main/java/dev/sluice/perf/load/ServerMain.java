package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.List;

/**
 * The child JVM. It prints its port and its connection limit, answers each line on standard input
 * with a number, and ends when that input does.
 */
final class ServerMain {
  /** Where a server listens, and how many connections it was told to allow. */
  record Listening(int port, int slots) {}

  private ServerMain() {}

  public static void main(String[] args) throws Exception {
    Contender contender = Contender.valueOf(args[0]);
    Plan plan = Plan.parse(List.of(args).subList(1, args.length));
    var work = new Work();
    var hoarder = new Hoarder();
    var reactor = new ReactorServers(plan, work);
    Listening server =
        switch (contender) {
          case SLUICE -> reactor.gated();
          case STOCK -> reactor.stock();
          case MAX_CONNECTIONS -> reactor.capped();
          case JETTY -> JettyServer.start(plan, work);
        };
    System.out.println(server.port);
    System.out.println(server.slots);

    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = commands.readLine(); line != null; line = commands.readLine()) {
      String[] words = line.split(" ", -1);
      System.out.println(
          switch (words[0]) {
            case "failed-opens" -> work.failedOpens();
            case "peak" -> work.takePeak();
            case "take" -> hoarder.take(Integer.parseInt(words[1]), Duration.parse(words[2]));
            case "taken" -> hoarder.held();
            case "free" -> hoarder.free();
            default -> throw new IllegalArgumentException("unknown command: " + line);
          });
    }
    System.exit(0);
  }
}
