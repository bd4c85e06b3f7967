package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Clients that post numbered lines, some of them bad, and send each body until it has a receipt.
 */
final class KeyedSenders implements AutoCloseable {
  private final AtomicInteger nextId = new AtomicInteger();
  private final AtomicInteger receipts = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> running = new ArrayList<>();
  private final String url;
  private volatile boolean sending = true;

  /** Starts a client for each size of body. */
  KeyedSenders(String url, int... linesInABody) {
    this.url = url + "?framing=lines";
    for (int lines : linesInABody) {
      running.add(
          threads.submit(
              () -> {
                while (sending) {
                  deliver(nextId.getAndAdd(lines), lines);
                }
                return null;
              }));
    }
  }

  static boolean isBad(int id) {
    return id % 97 == 0;
  }

  static int idOfEntry(String entry) {
    return Integer.parseInt(entry.substring(entry.lastIndexOf(' ') + 1, entry.length() - 2));
  }

  private void deliver(int first, int lines) throws InterruptedException {
    String body =
        IntStream.range(first, first + lines)
            .mapToObj(id -> isBad(id) ? "bad " + id : Senders.record(id))
            .collect(Collectors.joining("\n"));
    long bad = IntStream.range(first, first + lines).filter(KeyedSenders::isBad).count();
    while (true) {
      try {
        HttpResponse<String> reply = Lab.post(url, body, "from-" + first);
        if (reply.statusCode() != 503) {
          assertThat(reply.body())
              .startsWith("{\"accepted\":" + (lines - bad) + ",\"rejected\":" + bad + ",");
          receipts.incrementAndGet();
          return;
        }
      } catch (IOException serverIsDown) {
        Thread.sleep(50);
      }
    }
  }

  void awaitAReceipt() {
    int before = receipts.get();
    Child.await(() -> receipts.get() > before);
  }

  /** Lets each body get its receipt, and returns how many lines there were. */
  int finish() throws Exception {
    sending = false;
    for (Future<?> client : running) {
      client.get();
    }
    return nextId.get();
  }

  @Override
  public void close() {
    sending = false;
    threads.shutdownNow();
  }
}
