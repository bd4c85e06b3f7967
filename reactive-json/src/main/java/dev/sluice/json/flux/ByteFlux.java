package dev.sluice.json.flux;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.Flow;
import org.reactivestreams.Publisher;
import reactor.adapter.JdkFlowAdapter;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.SynchronousSink;
import reactor.core.scheduler.Schedulers;

/**
 * The bytes of a file, a stream, an HTTP response or some text, for the operators of {@link
 * JsonFlux}.
 *
 * <pre>{@code
 * Flux<JsonRecord> orders = ByteFlux.fromFile(path).transform(JsonFlux.selecting("$.orders[*]"));
 * }</pre>
 *
 * <p>Bytes are read as they are asked for. Each buffer is the subscriber's to keep.
 */
public final class ByteFlux {
  private ByteFlux() {}

  /** Returns a file's bytes, read as {@link #fromInputStream} reads them. */
  public static Flux<ByteBuffer> fromFile(Path file) {
    requireNonNull(file, "file");
    return fromInputStream(() -> Files.newInputStream(file));
  }

  /**
   * Returns the bytes of a stream that is opened for each subscriber, and closed at its end, on an
   * error and on cancellation. All of that is done on {@link Schedulers#boundedElastic()}, so it is
   * safe to subscribe from an event loop. An {@link IOException} is signalled as it is.
   */
  public static Flux<ByteBuffer> fromInputStream(Callable<? extends InputStream> opener) {
    requireNonNull(opener, "opener");
    return Flux.using(
            () -> new StreamReader(opener.call()),
            reader -> Flux.generate(reader::read),
            StreamReader::close)
        .subscribeOn(Schedulers.boundedElastic())
        .cancelOn(Schedulers.boundedElastic());
  }

  /**
   * Returns the body that the JDK's {@code HttpClient} gives for {@code
   * BodyHandlers.ofPublisher()}. It can be subscribed to once.
   */
  public static Flux<ByteBuffer> fromHttpBody(Flow.Publisher<List<ByteBuffer>> body) {
    return JdkFlowAdapter.flowPublisherToFlux(requireNonNull(body, "body"))
        .concatMapIterable(buffers -> buffers, /* prefetch= */ 1);
  }

  /**
   * Returns fragments of text as UTF-8, which may be cut anywhere, even inside a surrogate pair. A
   * surrogate that has no partner becomes its JSON escape, and so is kept.
   */
  public static Flux<ByteBuffer> fromText(Publisher<? extends CharSequence> fragments) {
    requireNonNull(fragments, "fragments");
    return Flux.defer(
        () -> {
          TextEncoder encoder = new TextEncoder();
          return Flux.from(fragments)
              .map(encoder::encode)
              .concatWith(Mono.fromSupplier(encoder::finish));
        });
  }

  private static final class StreamReader {
    private final InputStream in;
    private final byte[] chunk = new byte[32 << 10];
    private volatile boolean closed;

    StreamReader(InputStream in) {
      this.in = requireNonNull(in, "the opener gave no stream");
    }

    void read(SynchronousSink<ByteBuffer> sink) {
      try {
        int count = in.read(chunk);
        if (count < 0) {
          sink.complete();
        } else {
          sink.next(ByteBuffer.wrap(Arrays.copyOf(chunk, count)));
        }
      } catch (IOException e) {
        if (closed) { // Cancellation has broken off this read, and nobody is left to tell.
          sink.complete();
        } else {
          sink.error(e);
        }
      }
    }

    void close() {
      closed = true;
      try {
        in.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
