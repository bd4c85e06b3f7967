package dev.sluice.http.ingest.internal.client;

import dev.sluice.http.ingest.internal.receipt.ReceiptData;
import dev.sluice.http.ingest.internal.receipt.ReceiptFormat;
import dev.sluice.http.ingest.internal.request.ContentCoding;
import dev.sluice.http.ingest.internal.request.UploadRequest;
import dev.sluice.http.internal.psk.PskContext;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslContextBuilder;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.WritableByteChannel;
import java.time.Duration;
import java.time.Instant;
import java.util.Date;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeoutException;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;
import reactor.netty.ByteBufFlux;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.client.HttpClientResponse;
import reactor.netty.resources.ConnectionProvider;

/** Posts batches over one connection, again and again if need be, until each has a receipt. */
final class RetryingSender {
  private static final Set<Integer> WORTH_RETRYING = Set.of(408, 429, 500, 502, 503, 504);
  private static final long FIRST_PAUSE_MILLIS = 250;
  private static final long LONGEST_BACKOFF_MILLIS = 30_000;
  private static final Duration LONGEST_RETRY_AFTER = Duration.ofHours(1);
  private static final int LONGEST_REPLY = 1 << 20;
  private static final int LONGEST_QUOTE = 300;

  private final ClientSettings settings;
  private final ConnectionProvider connection = ConnectionProvider.create("sluice-send", 1);
  private final HttpClient http;
  private volatile boolean hasDelivered;

  /** An attempt's end: a receipt for the whole batch, or else why not. */
  private record Attempt(
      @Nullable ReceiptData receipt, String failure, @Nullable Duration retryAfter) {}

  RetryingSender(ClientSettings settings) {
    this.settings = settings;
    HttpClient plain =
        HttpClient.create(connection).resolver(SystemResolver.INSTANCE).headers(this::addHeaders);
    this.http = settings.url.getScheme().equals("https") ? secure(plain, tls(settings)) : plain;
  }

  /** Reactor Netty's HTTP client checks the server's name against its certificate. */
  private static HttpClient secure(HttpClient client, SslContext tls) {
    return client.secure(spec -> spec.sslContext(tls));
  }

  private static SslContext tls(ClientSettings settings) {
    try {
      if (settings.preSharedKey != null) {
        return PskContext.forClient(
            settings.preSharedKey.getKey(), settings.preSharedKey.getValue());
      }
      SslContextBuilder tls = SslContextBuilder.forClient();
      if (settings.authorities != null) {
        tls.trustManager(settings.authorities.toFile());
      }
      if (settings.chain != null && settings.key != null) {
        tls.keyManager(settings.chain.toFile(), settings.key.toFile());
      }
      return tls.build();
    } catch (SSLException | IllegalArgumentException | IllegalStateException e) {
      throw new SendFailure("cannot set up TLS: " + e.getMessage(), e);
    }
  }

  private void addHeaders(HttpHeaders headers) {
    headers.set(HttpHeaderNames.CONTENT_TYPE, "application/x-ndjson");
    if (settings.compression != ContentCoding.NONE) {
      headers.set(HttpHeaderNames.CONTENT_ENCODING, settings.compression.headerValue());
    }
    if (settings.token != null) {
      headers.set(HttpHeaderNames.AUTHORIZATION, settings.token.asHeader());
    }
  }

  /** A batch without lines is posted only as the first, to see whether the server would take it. */
  Mono<ReceiptData> deliver(OutgoingBatch batch) {
    if (hasDelivered && batch.origins().isEmpty()) {
      return Mono.just(batch.translate(ReceiptData.EMPTY)).publishOn(Schedulers.boundedElastic());
    }
    return Mono.fromCallable(() -> encode(batch))
        .subscribeOn(Schedulers.boundedElastic())
        .flatMap(body -> deliver(batch, body, 0));
  }

  void close() {
    connection.dispose();
  }

  private byte[] encode(OutgoingBatch batch) throws IOException {
    var body = new ByteArrayOutputStream();
    try (WritableByteChannel out = Channels.newChannel(settings.compression.compressing(body))) {
      for (ByteBuffer bytes : batch.lines().buffers()) {
        out.write(bytes);
      }
    } catch (OutOfMemoryError e) {
      throw SendFailure.outOfMemory(e);
    }
    return body.toByteArray();
  }

  private Mono<ReceiptData> deliver(OutgoingBatch batch, byte[] body, int failures) {
    return attempt(batch, body)
        // Listeners and subscribers print, and the next batch takes a while to pack.
        .publishOn(Schedulers.boundedElastic())
        .flatMap(
            attempt -> {
              if (attempt.receipt != null) {
                hasDelivered = true;
                return Mono.just(batch.translate(attempt.receipt));
              }
              if (attempt.retryAfter == null || failures >= settings.retries) {
                return Mono.error(undelivered(batch, attempt.failure));
              }
              Duration pause = pause(failures, attempt.retryAfter);
              settings.onRetry.accept(
                  String.format(
                      Locale.ROOT,
                      "%s; trying again in %.1f s",
                      attempt.failure,
                      pause.toMillis() / 1000.0));
              return Mono.delay(pause).flatMap(due -> deliver(batch, body, failures + 1));
            });
  }

  private Mono<Attempt> attempt(OutgoingBatch batch, byte[] body) {
    return http.headers(headers -> headers.set(UploadRequest.KEY_HEADER, batch.key()))
        .post()
        .uri(settings.url)
        .send(Mono.fromCallable(() -> Unpooled.wrappedBuffer(body)))
        .response((head, reply) -> bounded(reply).map(text -> judge(batch, head, text)))
        .single()
        .timeout(settings.timeout)
        .onErrorResume(error -> Mono.just(judge(error)));
  }

  private static Mono<byte[]> bounded(ByteBufFlux reply) {
    var text = new ByteArrayOutputStream();
    return reply
        .asByteArray()
        .doOnNext(text::writeBytes)
        .takeUntil(bytes -> text.size() > LONGEST_REPLY)
        .then(Mono.fromCallable(text::toByteArray));
  }

  private static Attempt judge(OutgoingBatch batch, HttpClientResponse head, byte[] reply) {
    int status = head.status().code();
    ReceiptData receipt = ReceiptFormat.read(reply);
    boolean complete =
        receipt != null
            && receipt.accepted() + receipt.rejected() == batch.lines().count()
            && receipt.errors().size() <= batch.lines().count();
    if (complete && (status == 200 || status == 422)) {
      return new Attempt(receipt, "", null);
    }
    String reason =
        Optional.ofNullable(receipt)
            .map(ReceiptData::message)
            .map(RetryingSender::printable)
            .orElse("that is no receipt for the batch");
    return new Attempt(
        null,
        "the server answered " + status + ": " + reason,
        WORTH_RETRYING.contains(status) ? retryAfter(head.responseHeaders()) : null);
  }

  /** A certificate that is not trusted now will not be in a minute. */
  private Attempt judge(Throwable error) {
    if (error instanceof TimeoutException) {
      String failure = "no receipt came within " + settings.timeout.toMillis() + " ms";
      return new Attempt(null, failure, Duration.ZERO);
    }
    Throwable root = error;
    boolean refusedByTls = false;
    for (Throwable cause = error; cause != null; cause = cause.getCause()) {
      root = cause;
      refusedByTls |=
          cause instanceof SSLHandshakeException
              && !(cause instanceof SslHandshakeTimeoutException);
    }
    String reason = printable(root.getMessage() == null ? root.toString() : root.getMessage());
    return refusedByTls
        ? new Attempt(null, "the TLS handshake failed: " + reason, null)
        : new Attempt(null, reason, Duration.ZERO);
  }

  /** The header holds either seconds or a date. */
  private static Duration retryAfter(HttpHeaders headers) {
    String value = headers.get(HttpHeaderNames.RETRY_AFTER, "0").strip();
    if (value.matches("[0-9]{1,9}")) {
      return Duration.ofSeconds(Long.parseLong(value));
    }
    Date date = DateFormatter.parseHttpDate(value);
    return date == null ? Duration.ZERO : Duration.between(Instant.now(), date.toInstant());
  }

  /** The random part keeps senders that were refused together from coming back together. */
  private static Duration pause(int failures, Duration retryAfter) {
    long backoff = Math.min(FIRST_PAUSE_MILLIS << Math.min(failures, 20), LONGEST_BACKOFF_MILLIS);
    long asked = Math.min(retryAfter.toMillis(), LONGEST_RETRY_AFTER.toMillis());
    return Duration.ofMillis(
        Math.max(backoff, asked) + ThreadLocalRandom.current().nextLong(backoff / 2));
  }

  private static String printable(String text) {
    return text.substring(0, Math.min(text.length(), LONGEST_QUOTE))
        .replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  private SendFailure undelivered(OutgoingBatch batch, String failure) {
    long line = batch.origins().isEmpty() ? 1 : batch.origins().get(0).place().line();
    return new SendFailure(
        "cannot send from line " + line + " on to " + settings.url + ": " + failure, null);
  }
}
