package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.ingest.internal.client.ClientSettings;
import dev.sluice.http.ingest.internal.client.SendFailure;
import dev.sluice.http.ingest.internal.client.Transfer;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.remedy.Remedy;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;

/**
 * Sends JSON of any size to an ingest endpoint, in batches, one after another.
 *
 * <pre>{@code
 * IngestClient.to(URI.create("https://logs.example.org/ingest/orders"))
 *     .token(token)
 *     .compression(Compression.ZSTD)
 *     .send(bytes, JsonOptions.defaults())
 *     .subscribe(receipt -> System.out.println(receipt.toJson()));
 * }</pre>
 *
 * <p>A batch whose fate is unknown is sent again under the same {@code Idempotency-Key}, so a
 * server that stores in files keeps it once. A client is immutable: each setter returns a new one.
 */
public final class IngestClient {
  private final ClientSettings settings;

  private IngestClient(ClientSettings settings) {
    this.settings = settings;
  }

  /**
   * Returns a client for a stream's URL, such as {@code http://127.0.0.1:8080/ingest/orders}.
   *
   * @throws IllegalArgumentException unless it is an HTTP or HTTPS URL with no password or query
   */
  public static IngestClient to(URI url) {
    boolean http = "http".equals(url.getScheme()) || "https".equals(url.getScheme());
    if (!http || url.getHost() == null || url.getUserInfo() != null || url.getQuery() != null) {
      throw new IllegalArgumentException(
          "the URL must be like http://HOST:PORT/ingest/STREAM, with no password or query");
    }
    return new IngestClient(new ClientSettings(url));
  }

  /**
   * Presents this token. By default it presents none.
   *
   * @throws IllegalArgumentException if it stands for a file of tokens
   */
  public IngestClient token(AccessToken token) {
    require(
        requireNonNull(token, "token").secret != null,
        "a client presents one token",
        "a file of them");
    return with(s -> s.token = token.secret);
  }

  /** Compresses each batch. The default is {@link Compression#NONE}. */
  public IngestClient compression(Compression compression) {
    return with(s -> s.compression = requireNonNull(compression, "compression").coding());
  }

  /** Trusts only the authorities in this PEM file. The default is the JVM's. */
  public IngestClient trust(Path authorities) {
    return with(s -> s.authorities = requireNonNull(authorities, "authorities"));
  }

  /** Presents this certificate and PKCS #8 key, both PEM files. By default it presents none. */
  public IngestClient identity(Path chain, Path key) {
    return with(
        s -> {
          s.chain = requireNonNull(chain, "chain");
          s.key = requireNonNull(key, "key");
        });
  }

  /**
   * Speaks TLS with this pre-shared key instead of certificates. It needs {@code
   * org.bouncycastle:bctls-jdk18on}.
   *
   * @throws IllegalArgumentException unless the URL is an HTTPS one
   */
  public IngestClient preSharedKey(String identity, byte[] key) {
    require(
        settings.url.getScheme().equals("https"),
        "a pre-shared key needs an https URL",
        settings.url);
    require(
        !identity.isEmpty() && key.length > 0,
        "an identity and its key must not be empty",
        "empty");
    return with(s -> s.preSharedKey = Map.entry(identity, key.clone()));
  }

  /** Ends a batch once it has this many bytes, before compression. The default is 1 MiB. */
  public IngestClient batchSize(int bytes) {
    require(bytes > 0, "batchSize must be positive", bytes);
    return with(s -> s.batchSize = bytes);
  }

  /** Gives each attempt this long, from connecting to the receipt. The default is 60 s. */
  public IngestClient timeout(Duration timeout) {
    require(timeout.toMillis() > 0, "timeout must be at least 1 ms", timeout);
    return with(s -> s.timeout = timeout);
  }

  /**
   * Tries a batch this many more times after a failure that may pass. It waits as long as {@code
   * Retry-After} says, and longer with each failure. The default is 8.
   */
  public IngestClient retries(int retries) {
    require(retries >= 0, "retries must not be negative", retries);
    return with(s -> s.retries = retries);
  }

  /** Tells the listener why, and for how long, each time it waits to try again. */
  public IngestClient onRetry(Consumer<String> listener) {
    return with(s -> s.onRetry = requireNonNull(listener, "listener"));
  }

  /**
   * Words the remedies for what this client finds wrong. The default is {@link Remedy#advice()}.
   */
  public IngestClient advice(Function<Remedy, String> advice) {
    return with(s -> s.advice = requireNonNull(advice, "advice"));
  }

  /**
   * Sends the input's records, and gives a receipt for each batch. The places in a receipt's errors
   * are those in the input. A line that no options could read is sent too, for the server's
   * quarantine.
   *
   * <p>It ends with a {@link SendException} if a batch cannot be delivered. If the input cannot be
   * read to its end, what came before is sent, and the last receipt has a message; an error from
   * the input itself is passed on likewise, after what came before it.
   *
   * @param input whose buffers are read and left as they were, so that it can be sent again
   * @param options how to read the input; unless they set a framing, the input decides as a
   *     request's body does
   */
  public Flux<Receipt> send(Publisher<ByteBuffer> input, JsonOptions options) {
    return Transfer.of(input, options, settings)
        .map(Receipt::new)
        .onErrorMap(SendFailure.class, SendException::new);
  }

  private IngestClient with(Consumer<ClientSettings> change) {
    ClientSettings copy = settings.copy();
    change.accept(copy);
    return new IngestClient(copy);
  }

  private static void require(boolean holds, String rule, Object value) {
    if (!holds) {
      throw new IllegalArgumentException(rule + ", but is " + value);
    }
  }
}
