package dev.sluice.demo;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.function.Function;
import org.reactivestreams.Publisher;
import reactor.core.Exceptions;
import reactor.core.publisher.Flux;

/**
 * Runs an input through one of the library's operators to standard output, on the calling thread.
 */
final class Pipeline {
  /** Makes the operator, once the options for the input are known. */
  interface Operator<T> {
    Function<Publisher<ByteBuffer>, Flux<T>> with(JsonOptions options);
  }

  interface Printer<T> {
    void print(StandardOutput out, T item) throws IOException;
  }

  private final InputOptions flags;
  private final String file;
  private final long offset;

  Pipeline(InputOptions flags, String file) {
    this(flags, file, 0);
  }

  /** Passes over the input's first {@code offset} bytes. */
  Pipeline(InputOptions flags, String file, long offset) {
    this.flags = flags;
    this.file = file;
    this.offset = offset;
  }

  <T> void run(Operator<T> operator, Printer<T> printer) throws IOException {
    try (Input input = Input.open(file, flags.chunkSize);
        StandardOutput out = new StandardOutput();
        Progress progress = Progress.besideOutput(input.size())) {
      var items = operator.with(flags.optionsFor(input, Framing.SEQUENCE));
      ReaderWatch.exitWhenGone();
      input.skip(offset);
      items
          .apply(chunks(input, out, progress))
          .handle(
              (item, sink) -> {
                try {
                  printer.print(out, item);
                } catch (IOException e) {
                  sink.error(e);
                }
              })
          .blockLast();
    } catch (RuntimeException e) {
      if (Exceptions.unwrap(e) instanceof IOException cause) {
        throw cause;
      }
      throw e;
    }
  }

  /** What one chunk gave is flushed before the next is waited for. */
  private static Flux<ByteBuffer> chunks(Input input, StandardOutput out, Progress progress) {
    return Flux.generate(
        sink -> {
          try {
            out.flush();
            progress.advanceTo(input.position());
            input.feed(sink::next, sink::complete);
          } catch (IOException e) {
            sink.error(e);
          }
        });
  }
}
