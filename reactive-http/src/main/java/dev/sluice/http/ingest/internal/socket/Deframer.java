package dev.sluice.http.ingest.internal.socket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import java.io.EOFException;
import java.nio.ByteBuffer;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Turns the frames that log shippers send into lines. A frame ends with a line feed or a NUL, or
 * begins with its length and a space (RFC 6587, section 3.4).
 *
 * <p>A line of plain text can begin with a number too. So a count is believed only from a sender
 * that has not been sending lines, and only once its {@link FirstFrame} has borne it out.
 */
final class Deframer {
  private static final int MOST_DIGITS = 9;
  private static final int SMALLEST_OF_MOST_DIGITS = 100_000_000;

  private enum State {
    BETWEEN,
    /** In digits, which may be a count. */
    COUNT,
    /** After the digits and a space. */
    AFTER_COUNT,
    /** In what may be the first counted frame. */
    ON_TRIAL,
    COUNTED,
    DELIMITED,
    /** UTF-16 or UTF-32, in which a zero is part of a character. It is passed on as it is. */
    WIDE
  }

  private State state = State.BETWEEN;
  private long received;
  private byte previous;
  private int count;
  private boolean countsFrames;
  private boolean sendsLineFeeds;
  private FirstFrame trial = new FirstFrame(0);

  /** Returns the lines for these bytes, as far as it can tell yet. */
  ByteBuf read(ByteBuf frames) {
    byte[] bytes = ByteBufUtil.getBytes(frames);
    // A counted frame gains a line feed and loses its count, which may have come before.
    var lines = ByteBuffer.allocate(bytes.length + trial.size() + MOST_DIGITS + 2);
    for (int at = 0; at < bytes.length; at++) {
      if (received + at < 2 && isWide(bytes[at])) {
        state = State.WIDE;
      }
      read(bytes[at], lines);
      if (received + at > 0) {
        at += copyText(bytes, at + 1, lines);
      }
      previous = bytes[at];
    }
    received += bytes.length;
    return Unpooled.wrappedBuffer(lines.flip());
  }

  /**
   * Gives what was kept back in case it was a count, and fails if a counted frame is unfinished.
   */
  Flux<ByteBuf> end() {
    var lines = ByteBuffer.allocate(trial.size() + MOST_DIGITS + 2);
    if (state == State.ON_TRIAL) {
      endTrial(trial.atEnd(), lines);
    }
    boolean inCount = state == State.COUNT || state == State.AFTER_COUNT;
    boolean cutShort = state == State.COUNTED || (inCount && countsFrames);
    if (inCount) {
      giveUpCount(lines);
    }
    Flux<ByteBuf> rest = Flux.just(Unpooled.wrappedBuffer(lines.flip()));
    return cutShort ? rest.concatWith(Mono.error(new EOFException())) : rest;
  }

  /** Copies in one go the bytes within a frame that need no decision, and returns how many. */
  private int copyText(byte[] bytes, int from, ByteBuffer lines) {
    if (state != State.DELIMITED && state != State.COUNTED) {
      return 0;
    }
    int limit = state == State.COUNTED ? Math.min(bytes.length, from + count - 1) : bytes.length;
    int end = from;
    while (end < limit && (bytes[end] & 0xFF) > '\r') {
      end++;
    }
    lines.put(bytes, from, end - from);
    count -= state == State.COUNTED ? end - from : 0;
    return end - from;
  }

  /** A byte order mark, or a zero in the first character. One after a digit is a frame's end. */
  private boolean isWide(byte b) {
    return state != State.COUNT && (b == 0 || (b & 0xFE) == 0xFE);
  }

  private void read(byte b, ByteBuffer lines) {
    switch (state) {
      case DELIMITED -> delimited(b, lines);
      case COUNTED -> counted(b, lines);
      case BETWEEN -> between(b, lines);
      case COUNT -> inCount(b, lines);
      case AFTER_COUNT -> afterCount(b, lines);
      case ON_TRIAL -> endTrial(trial.add(b), lines);
      case WIDE -> lines.put(b);
    }
  }

  private void between(byte b, ByteBuffer lines) {
    if (b >= '1' && b <= '9') {
      count = b - '0';
      state = State.COUNT;
    } else if (b == '\n') {
      lines.put(b);
    } else if (b != 0) {
      state = State.DELIMITED;
      lines.put(b);
    }
  }

  private void inCount(byte b, ByteBuffer lines) {
    if (b >= '0' && b <= '9' && count < SMALLEST_OF_MOST_DIGITS) {
      count = 10 * count + b - '0';
    } else if (b == ' ') {
      state = State.AFTER_COUNT;
    } else {
      giveUpCount(lines);
      delimited(b, lines);
    }
  }

  private void afterCount(byte b, ByteBuffer lines) {
    if (countsFrames) {
      state = State.COUNTED;
    } else if (sendsLineFeeds) {
      giveUpCount(lines);
    } else {
      state = State.ON_TRIAL;
      trial = new FirstFrame(count);
    }
    read(b, lines);
  }

  /** Reads again what was held, if there is a verdict. */
  private void endTrial(FirstFrame.Verdict verdict, ByteBuffer lines) {
    if (verdict == FirstFrame.Verdict.UNDECIDED) {
      return;
    }
    byte[] held = trial.held();
    trial = new FirstFrame(0);
    countsFrames = verdict == FirstFrame.Verdict.FRAME;
    state = State.AFTER_COUNT;
    if (!countsFrames) {
      giveUpCount(lines);
    }
    for (byte b : held) {
      read(b, lines);
      previous = b;
    }
  }

  private void giveUpCount(ByteBuffer lines) {
    lines.put((count + (state == State.AFTER_COUNT ? " " : "")).getBytes(ISO_8859_1));
    state = State.DELIMITED;
  }

  /** A tab, like a line break, is white space between tokens and an error inside a string. */
  private void counted(byte b, ByteBuffer lines) {
    lines.put(b == '\n' || b == '\r' ? (byte) '\t' : b);
    if (--count == 0) {
      lines.put((byte) '\n');
      state = State.BETWEEN;
    }
  }

  /** From a sender of lines, a NUL that does not follow an object is damage within the line. */
  private void delimited(byte b, ByteBuffer lines) {
    sendsLineFeeds |= b == '\n';
    if (b == '\n' || (b == 0 && (!sendsLineFeeds || previous == '}'))) {
      lines.put((byte) '\n');
      state = State.BETWEEN;
    } else {
      lines.put(b);
    }
  }
}
