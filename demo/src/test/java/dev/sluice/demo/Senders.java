package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Clients that post numbered records without pause, and remember which were acknowledged. */
final class Senders implements AutoCloseable {
  private static final Pattern RECORD =
      Pattern.compile("\\{\"id\":(\\d+),\"user\":\"u\\d\",\"pad\":\"x*\"}");

  final Set<Integer> acknowledged = ConcurrentHashMap.newKeySet();
  final AtomicInteger unavailable = new AtomicInteger();

  private final AtomicInteger nextId = new AtomicInteger();
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> running = new ArrayList<>();
  private volatile boolean sending;

  /** Returns the number of a stored record, which must be exactly as it was sent. */
  static int idOf(String line) {
    Matcher match = RECORD.matcher(line);
    int id = match.matches() ? Integer.parseInt(match.group(1)) : -1;
    if (id < 0 || !line.equals(record(id))) {
      throw new AssertionError("not a record that was sent: " + line);
    }
    return id;
  }

  static String record(int id) {
    return "{\"id\":"
        + id
        + ",\"user\":\"u"
        + id % 7
        + "\",\"pad\":\""
        + "x".repeat(id % 500)
        + "\"}";
  }

  /** Adds a client whose posts have up to so many records. */
  void start(String url, int mostRecords) {
    sending = true;
    var random = new Random(running.size());
    running.add(
        threads.submit(
            () -> {
              while (sending) {
                post(url, 1 + random.nextInt(mostRecords));
              }
              return null;
            }));
  }

  private void post(String url, int count) throws InterruptedException {
    int first = nextId.getAndAdd(count);
    List<Integer> ids = IntStream.range(first, first + count).boxed().toList();
    try {
      HttpResponse<String> reply =
          Lab.post(url, ids.stream().map(Senders::record).collect(Collectors.joining("\n")));
      if (reply.statusCode() == 503) {
        unavailable.incrementAndGet();
      } else {
        assertThat(reply.body()).startsWith("{\"accepted\":" + count + ",");
        acknowledged.addAll(ids);
      }
    } catch (IOException serverIsDown) {
      Thread.sleep(10);
    }
  }

  void awaitMore(int records) {
    int before = acknowledged.size();
    Child.await(() -> acknowledged.size() >= before + records);
  }

  void stop() throws Exception {
    sending = false;
    for (Future<?> client : running) {
      client.get();
    }
    running.clear();
  }

  @Override
  public void close() {
    sending = false;
    threads.shutdownNow();
  }
}
