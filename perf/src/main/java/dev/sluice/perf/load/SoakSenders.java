package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.sluice.http.ingest.Compression;
import dev.sluice.http.ingest.IngestClient;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.math.BigInteger;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocket;
import reactor.core.publisher.Flux;

/** A client of each kind, sending numbered records over TLS at a steady pace. */
final class SoakSenders implements AutoCloseable {
  private static final Duration PACE = Duration.ofMillis(250);
  private static final int RECORDS = 1000;

  private interface Sender {
    /** Delivers the records from {@code first} on, and returns whether that went as it should. */
    boolean send(int first) throws IOException, InterruptedException;
  }

  final Tally tally = new Tally();
  final AtomicInteger disconnects = new AtomicInteger();
  final AtomicInteger certificateChanges = new AtomicInteger();

  private final SSLContext tls;
  private final int https;
  private final int lines;
  private final IngestClient client;
  private final AtomicInteger nextId = new AtomicInteger();
  private final Random random = new Random(17);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<Future<?>> running = new ArrayList<>();
  private volatile boolean sending = true;
  private BigInteger lastSerial = BigInteger.ZERO;

  SoakSenders(SSLContext tls, Path authorities, int https, int lines) {
    this.tls = tls;
    this.https = https;
    this.lines = lines;
    this.client =
        IngestClient.to(URI.create("https://127.0.0.1:" + https + "/ingest/client"))
            .trust(authorities)
            .compression(Compression.GZIP)
            .batchSize(50_000);
    for (Sender sender :
        List.<Sender>of(
            this::afterADisconnect,
            this::byClient,
            this::asOtlp,
            this::asBulk,
            this::asBareLines)) {
      running.add(
          threads.submit(
              () -> {
                repeat(sender);
                return null;
              }));
    }
  }

  private void repeat(Sender sender) throws IOException, InterruptedException {
    while (sending) {
      long start = System.nanoTime();
      boolean served = sender.send(nextId.getAndAdd(RECORDS));
      long taken = System.nanoTime() - start;
      synchronized (tally) {
        tally.add(served ? Outcome.SERVED : Outcome.ERROR, taken);
      }
      Thread.sleep(Math.max(0, PACE.minusNanos(taken).toMillis()));
    }
  }

  /**
   * Breaks off somewhere in the body or before the receipt, sometimes late enough for a part to be
   * stored.
   */
  private boolean afterADisconnect(int first) throws IOException, InterruptedException {
    byte[] request =
        request("cut?framing=lines", "Idempotency-Key: " + first + "\r\n", join(first, "%s\n", ""));
    try (SSLSocket cut = connect(https)) {
      noteCertificate(cut);
      cut.getOutputStream()
          .write(request, 0, Math.min(request.length, random.nextInt(request.length * 5 / 4)));
      Thread.sleep(random.nextInt(200));
      cut.setSoLinger(random.nextBoolean(), 0);
    }
    disconnects.incrementAndGet();
    return post(request).contains("{\"accepted\":" + RECORDS + ",");
  }

  private boolean byClient(int first) {
    Flux<ByteBuffer> input = Flux.just(UTF_8.encode(join(first, "%s\n", "")));
    return Long.valueOf(RECORDS)
        .equals(
            client
                .send(input, JsonOptions.defaults())
                .reduce(0L, (sum, receipt) -> sum + receipt.accepted())
                .block());
  }

  private boolean asOtlp(int first) throws IOException {
    String body =
        "{\"resourceLogs\":[{\"resource\":{},\"scopeLogs\":[{\"scope\":{},\"logRecords\":["
            + join(first, "%s", ",")
            + "]}]}]}";
    return post(request("otlp/v1/logs", "", body)).endsWith("\r\n\r\n{}\n");
  }

  private boolean asBulk(int first) throws IOException {
    return post(request("bulk/_bulk", "", join(first, "{\"index\":{}}\n%s\n", "")))
        .contains("\"errors\":false");
  }

  /** The server closes once the lines are stored. */
  private boolean asBareLines(int first) throws IOException {
    try (SSLSocket socket = connect(lines)) {
      socket.getOutputStream().write(join(first, "%s\n", "").getBytes(UTF_8));
      socket.shutdownOutput();
      return socket.getInputStream().read() < 0;
    }
  }

  private static String join(int first, String form, String separator) {
    return IntStream.range(first, first + RECORDS)
        .mapToObj(
            id ->
                form.replace("%s", "{\"id\":" + id + ",\"text\":\"" + "x".repeat(id % 300) + "\"}"))
        .collect(Collectors.joining(separator));
  }

  private static byte[] request(String route, String headers, String body) {
    return ("POST /ingest/"
            + route
            + " HTTP/1.1\r\nHost: soak\r\nConnection: close\r\n"
            + headers
            + "Content-Length: "
            + body.length()
            + "\r\n\r\n"
            + body)
        .getBytes(UTF_8);
  }

  private String post(byte[] request) throws IOException {
    try (SSLSocket socket = connect(https)) {
      socket.getOutputStream().write(request);
      return new String(socket.getInputStream().readAllBytes(), UTF_8);
    }
  }

  private SSLSocket connect(int port) throws IOException {
    var socket = (SSLSocket) tls.getSocketFactory().createSocket("127.0.0.1", port);
    socket.setSoTimeout(30_000);
    return socket;
  }

  private void noteCertificate(SSLSocket socket) throws IOException {
    BigInteger serial =
        ((X509Certificate) socket.getSession().getPeerCertificates()[0]).getSerialNumber();
    certificateChanges.addAndGet(serial.equals(lastSerial) || lastSerial.signum() == 0 ? 0 : 1);
    lastSerial = serial;
  }

  /** Lets each client end what it is sending, and returns how many records there were. */
  int finish() throws IOException, InterruptedException {
    sending = false;
    try {
      for (Future<?> sender : running) {
        sender.get();
      }
    } catch (ExecutionException e) {
      throw new IOException("a sender failed: " + e.getCause(), e);
    }
    return nextId.get();
  }

  @Override
  public void close() {
    sending = false;
    threads.shutdownNow();
  }
}
