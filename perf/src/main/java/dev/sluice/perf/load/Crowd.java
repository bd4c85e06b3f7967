package dev.sluice.perf.load;

import dev.sluice.perf.load.Client.Request;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import org.jspecify.annotations.Nullable;

/**
 * Many clients of one loopback port, all on the caller's thread. They move only during {@link
 * #runUntil}, so a scenario reads from top to bottom and shares nothing between threads.
 */
final class Crowd implements AutoCloseable {
  private static final int TURN_MILLIS = 5;

  private final InetSocketAddress server;
  private final @Nullable SSLContext tls;
  private final Selector selector = Selector.open();
  private final ByteBuffer scratch = ByteBuffer.allocate(4096);
  private final List<Runnable> paused = new ArrayList<>();
  private int waiting;
  private boolean looping = true;

  interface Condition {
    boolean holds() throws IOException;
  }

  Crowd(ServerProcess server) throws IOException {
    this.server = new InetSocketAddress(InetAddress.getLoopbackAddress(), server.port());
    this.tls = server.tls();
  }

  /** Connects, sends the request, and keeps the connection afterwards. */
  Client open(Request request, Consumer<Client> onOutcome) {
    try {
      SocketChannel socket = SocketChannel.open(StandardProtocolFamily.INET);
      socket.setOption(StandardSocketOptions.TCP_NODELAY, true).configureBlocking(tls != null);
      socket.connect(server);
      ByteChannel plainText = tls == null ? socket : new TlsChannel(socket, tls);
      SelectionKey key =
          socket.configureBlocking(false).register(selector, SelectionKey.OP_CONNECT);
      var client = new Client(key, plainText);
      key.attach(client);
      return ask(client, request, onOutcome);
    } catch (IOException e) {
      throw new UncheckedIOException("the load generator cannot connect: " + e.getMessage(), e);
    }
  }

  /** Connects, sends the request, and leaves when it has its outcome. */
  Client visit(Request request, Tally tally) {
    return open(
        request,
        client -> {
          tally.add(client);
          client.close();
        });
  }

  /** Sends this many clients at once, and returns when each has its outcome or time is up. */
  Tally rush(int clients, Request request, Duration patience) throws IOException {
    var tally = new Tally();
    List<Client> all = IntStream.range(0, clients).mapToObj(i -> visit(request, tally)).toList();
    runUntil(() -> tally.total() == clients, patience);
    all.forEach(Client::close);
    return tally;
  }

  /** Adds a client that asks again after each outcome, on the same connection if it may. */
  void loop(Request request, Tally tally) {
    open(request, client -> again(client, request, tally));
  }

  private void again(Client client, Request request, Tally tally) {
    tally.add(client);
    if (!client.isReusable()) {
      client.close();
    }
    if (looping) {
      next(client, request, tally);
    } else {
      paused.add(() -> next(client, request, tally));
    }
  }

  private void next(Client client, Request request, Tally tally) {
    if (client.isReusable()) {
      ask(client, request, same -> again(same, request, tally));
    } else {
      loop(request, tally);
    }
  }

  private Client ask(Client client, Request request, Consumer<Client> onOutcome) {
    waiting++;
    return client.ask(request, onOutcome.andThen(done -> waiting--));
  }

  /** Returns whether the condition came to hold in time. */
  boolean runUntil(Condition condition, Duration patience) throws IOException {
    long deadline = System.nanoTime() + patience.toNanos();
    while (!condition.holds()) {
      if (System.nanoTime() - deadline >= 0) {
        return false;
      }
      selector.select(key -> ((Client) key.attachment()).onReady(scratch), TURN_MILLIS);
    }
    return true;
  }

  void runFor(Duration time) throws IOException {
    runUntil(() -> false, time);
  }

  /** Pauses the loops, and waits for the requests that are under way. */
  void finish(Duration patience) throws IOException {
    looping = false;
    runUntil(() -> waiting == 0, patience);
  }

  void resume() {
    looping = true;
    paused.forEach(Runnable::run);
    paused.clear();
  }

  /** Closes every connection. Requests that are still waiting count as unanswered. */
  @Override
  public void close() throws IOException {
    looping = false;
    List.copyOf(selector.keys()).forEach(key -> ((Client) key.attachment()).close());
    selector.close();
  }
}
