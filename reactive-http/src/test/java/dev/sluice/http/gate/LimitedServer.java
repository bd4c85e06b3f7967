package dev.sluice.http.gate;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.netty.tcp.TcpServer;

/** A gated server for a child JVM. It answers each line on standard input with one line. */
final class LimitedServer {
  private static final List<FileInputStream> hoard = new ArrayList<>();
  private static final AtomicLong mostConnections = new AtomicLong();

  private LimitedServer() {}

  public static void main(String[] args) throws Exception {
    AcceptGate gate =
        AcceptGate.create()
            .headroom(Integer.getInteger("headroom", 32))
            .reservePerConnection(1)
            .fallbackLimit(Integer.getInteger("fallback", 16_000));
    DisposableServer server;
    try {
      server = gate.apply(server(gate)).bindNow();
    } catch (IllegalStateException e) {
      System.out.println(e.getMessage());
      return;
    }
    System.out.println(server.port());
    var commands = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String command = commands.readLine(); command != null; command = commands.readLine()) {
      System.out.println(
          switch (command) {
            case "tcp" -> gate.apply(TcpServer.create().host("127.0.0.1")).bindNow().port();
            case "hoard" -> hoard();
            case "release" -> release();
            case "status" -> gate.state().status();
            case "open" -> gate.openDescriptors();
            case "limit" -> gate.descriptorLimit();
            case "failures" -> gate.state().totals().acceptFailures();
            case "most" -> mostConnections.get();
            case "transport" -> server.channel().getClass().getName();
            default -> throw new IllegalArgumentException(command);
          });
    }
  }

  /** Each request holds a file for a moment, and gets 500 if it cannot have one. */
  private static HttpServer server(AcceptGate gate) {
    return HttpServer.create()
        .host("127.0.0.1")
        .doOnChannelInit(
            (observer, channel, remote) ->
                mostConnections.accumulateAndGet(gate.state().connections(), Math::max))
        .handle(
            (request, response) ->
                Mono.using(LimitedServer::openFile, file -> Mono.delay(Duration.ofMillis(10)))
                    .then(response.keepAlive(false).sendString(Mono.just("ok")).then()));
  }

  private static FileInputStream openFile() throws IOException {
    return new FileInputStream("/dev/null");
  }

  /** The JVM opens files of its own for a moment, and one pass would miss those descriptors. */
  private static int hoard() throws InterruptedException {
    for (int pass = 0; pass < 5; pass++) {
      takeWhatIsFree();
      Thread.sleep(20);
    }
    return hoard.size();
  }

  private static void takeWhatIsFree() {
    try {
      while (hoard.size() < 10_000) {
        hoard.add(openFile());
      }
      throw new AssertionError("the limit was not lowered");
    } catch (IOException noneLeft) {
      // That was the aim.
    }
  }

  private static int release() throws IOException {
    int count = hoard.size();
    for (FileInputStream file : hoard) {
      file.close();
    }
    hoard.clear();
    return count;
  }
}
