package dev.sluice.json.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Passes chunks on as UTF-8, whatever encoding they come in. */
public final class InputDecoder {
  private final LineCounter lines;
  private final Consumer<ByteBuffer> output;
  private final Charset named;

  private boolean decided;
  private @Nullable Transcoder transcoder;

  /** The first bytes, while they are too few to tell the encoding by. */
  private @Nullable ByteBuffer head;

  private boolean firstPassed;

  public InputDecoder(Charset named, LineCounter lines, Consumer<ByteBuffer> output) {
    this.lines = lines;
    this.output = output;
    this.named = named;
  }

  public void feed(ByteBuffer chunk) {
    decided = decided || (head == null && isPlainlyUtf8(chunk));
    while (!decided && chunk.hasRemaining()) {
      head = head == null ? ByteBuffer.allocate(4) : head;
      decide(head.put(chunk.get()), /* ended= */ false);
    }
    if (chunk.hasRemaining()) {
      pass(chunk);
    }
  }

  public void end() {
    if (!decided && head != null) {
      decide(head, /* ended= */ true);
    }
    if (transcoder != null) {
      transcoder.finish();
    }
  }

  private boolean isPlainlyUtf8(ByteBuffer chunk) {
    int at = chunk.position();
    return named.equals(UTF_8)
        && chunk.remaining() > 1
        && chunk.get(at) > 0
        && chunk.get(at + 1) != 0;
  }

  private void decide(ByteBuffer seen, boolean ended) {
    CharsetDetector.Verdict verdict = CharsetDetector.detect(seen, ended, named);
    if (verdict == null) {
      // An ASCII first byte is that character in each encoding still possible, so it need not wait.
      if (!firstPassed && named.equals(UTF_8) && seen.get(0) > 0) {
        firstPassed = true;
        output.accept(seen.slice(0, 1));
      }
      return;
    }
    int skipped = verdict.charset().equals(UTF_8) ? 0 : verdict.markLength();
    int unit = startIn(verdict.charset(), skipped);
    pass(seen.flip().position(firstPassed ? unit : skipped));
  }

  /**
   * Settles the encoding of text that starts {@code offset} bytes into the input. Returns how many
   * bytes an ASCII character takes.
   */
  public int startIn(Charset charset, long offset) {
    decided = true;
    if (charset.equals(UTF_8)) {
      return 1;
    }
    int unit = lines.countOffsetsIn(charset, offset);
    transcoder = new Transcoder(charset, unit, output);
    return unit;
  }

  private void pass(ByteBuffer bytes) {
    if (transcoder != null) {
      transcoder.feed(bytes);
    } else {
      output.accept(bytes);
    }
  }
}
