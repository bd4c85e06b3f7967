package dev.sluice.demo;

import dev.sluice.http.ingest.AccessToken;
import dev.sluice.http.ingest.Compression;
import dev.sluice.http.ingest.IngestClient;
import dev.sluice.http.ingest.IngestOptions;
import dev.sluice.http.ingest.Receipt;
import dev.sluice.http.ingest.Receipt.Fault;
import dev.sluice.http.ingest.SendException;
import dev.sluice.http.server.PreSharedKeys;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

@Command(
    name = "send",
    description = "Sends files to a server in batches, and prints a receipt for each file.",
    abbreviateSynopsis = true)
final class SendCommand implements Callable<Integer> {
  @Parameters(
      index = "0",
      paramLabel = "URL",
      description = "Such as http://127.0.0.1:8080/ingest/orders.")
  String url = "";

  @Parameters(index = "1..*", paramLabel = "FILE", description = "The inputs; - is standard input.")
  List<String> files = List.of(Input.STANDARD);

  @Option(names = "--token", paramLabel = "TOKEN", description = "The token (SLUICE_TOKEN).")
  @Nullable String token = System.getenv("SLUICE_TOKEN");

  @Option(
      names = "--compression",
      paramLabel = "none|gzip|deflate|zstd",
      description = "How to compress each batch (none).")
  Compression compression = Compression.NONE;

  @Option(
      names = "--tls-ca",
      paramLabel = "FILE",
      description = "Trust only the authorities in this PEM file.")
  @Nullable Path authorities;

  @Option(names = "--tls-cert", paramLabel = "FILE", description = "Present this PEM certificate.")
  @Nullable Path certificate;

  @Option(names = "--tls-key", paramLabel = "FILE", description = "Its PKCS #8 key.")
  @Nullable Path key;

  @Option(
      names = "--tls-psk-file",
      paramLabel = "FILE",
      description = "Use the pre-shared key in this file: a line of identity:hex-key.")
  @Nullable Path preSharedKey;

  @Option(
      names = "--tls-psk-identity",
      paramLabel = "NAME",
      description = "Which, if the file has several.")
  @Nullable String identity;

  @Option(
      names = "--batch-size",
      paramLabel = "BYTES",
      converter = ByteSize.InMemory.class,
      description = "How much to send in one request (1MiB).")
  int batchSize = 1 << 20;

  @Option(
      names = "--timeout",
      paramLabel = "TIME",
      converter = TimeSpan.class,
      description = "For each attempt (60s).")
  Duration timeout = Duration.ofSeconds(60);

  @Option(
      names = "--retries",
      paramLabel = "COUNT",
      description = "Further attempts at a batch (8).")
  int retries = 8;

  @Mixin InputOptions flags = new InputOptions();

  /** The receipts for the current file, added up. */
  private Receipt total = Receipt.EMPTY;

  @Override
  public Integer call() throws IOException {
    IngestClient client = client();
    boolean clean = true;
    for (String file : files) {
      try (Input input = Input.open(file, flags.chunkSize)) {
        send(client, input);
      }
      clean &= total.rejected() == 0 && total.message().isEmpty();
    }
    return clean ? Sluice.OK : Sluice.BAD_INPUT;
  }

  private IngestClient client() {
    if ((certificate == null) != (key == null)) {
      throw new IllegalArgumentException("--tls-cert and --tls-key go together");
    }
    if (preSharedKey == null ? identity != null : certificate != null || authorities != null) {
      throw new IllegalArgumentException(
          "--tls-psk-file takes the place of certificates, and --tls-psk-identity needs it");
    }
    IngestClient client =
        IngestClient.to(parse(url))
            .compression(compression)
            .batchSize(batchSize)
            .timeout(timeout)
            .retries(retries)
            .advice(Remedies::withFlags)
            .onRetry(reason -> System.err.println("sluice: " + reason));
    client = token == null ? client : client.token(AccessToken.of(token));
    client = preSharedKey == null ? client : withPreSharedKey(client, preSharedKey);
    client = authorities == null ? client : client.trust(authorities);
    return certificate == null || key == null ? client : client.identity(certificate, key);
  }

  private IngestClient withPreSharedKey(IngestClient client, Path file) {
    Map<String, byte[]> keys = PreSharedKeys.read(file);
    String chosen =
        identity == null && keys.size() == 1 ? keys.keySet().iterator().next() : identity;
    byte[] secret = keys.get(chosen);
    if (chosen == null || secret == null) {
      throw new IllegalArgumentException(
          "--tls-psk-identity must name one of the identities in " + file);
    }
    return client.preSharedKey(chosen, secret);
  }

  /** The error does not quote the text, which may hold a password. */
  private static URI parse(String url) {
    try {
      return new URI(url);
    } catch (URISyntaxException e) {
      throw new IllegalArgumentException("the URL is not valid: " + e.getReason(), e);
    }
  }

  private void send(IngestClient client, Input input) throws IOException {
    total = Receipt.EMPTY;
    try (Progress progress = Progress.of(input.size())) {
      client
          .send(chunks(input), options(input))
          .doOnNext(receipt -> add(receipt, input.name()))
          .doOnNext(receipt -> progress.advanceTo(input.position()))
          .blockLast();
    } catch (RuntimeException e) {
      Throwable cause = Exceptions.unwrap(e);
      total = total.withMessage(String.valueOf(cause.getMessage()));
      if (cause instanceof IOException unreadable) {
        throw unreadable;
      }
      throw e instanceof SendException
          ? new IllegalStateException(input.name() + ": " + e.getMessage(), e)
          : e;
    } finally {
      System.out.println(total.toJson());
    }
  }

  /** Unless told otherwise it reads as a server does: the content decides the framing. */
  private JsonOptions options(Input input) {
    return flags.applyTo(IngestOptions.defaults().json(), input);
  }

  private static Flux<ByteBuffer> chunks(Input input) {
    return Flux.<ByteBuffer>generate(
            next -> {
              try {
                input.feed(next::next, next::complete);
              } catch (IOException e) {
                next.error(e);
              }
            })
        .subscribeOn(Schedulers.boundedElastic());
  }

  private void add(Receipt receipt, String name) {
    for (Fault fault : receipt.errors()) {
      String message =
          fault.toString().replaceAll("\\p{Cc}", "?"); // The server may have written it.
      System.err.println(name + ":" + message);
    }
    receipt.message().ifPresent(why -> System.err.println(name + ": " + why));
    total = total.plus(receipt);
  }
}
