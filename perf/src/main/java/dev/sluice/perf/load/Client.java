package dev.sluice.perf.load;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.ArrayDeque;
import java.util.Locale;
import java.util.Queue;
import java.util.function.Consumer;

/**
 * One connection of a {@link Crowd}, with one request at a time. It reads no more of HTTP than the
 * contenders' short replies need, so that it costs less than any of them.
 */
final class Client {
  private static final String LENGTH = "\r\ncontent-length: ";

  private final SelectionKey key;
  private final SocketChannel socket;
  private final ByteChannel plainText;
  private final Queue<ByteBuffer> unsent = new ArrayDeque<>(2);

  private Consumer<Client> onOutcome = client -> {};
  private String expectedBody = "";
  private String reply = "";
  private boolean waiting;
  private boolean lastReply;
  private boolean endsAtClose;
  private Outcome outcome = Outcome.UNANSWERED;
  private long began;
  private long ended;

  /** A request's bytes, or the first of them, and the body of a right reply. */
  record Request(String text, String expectedBody) {
    static Request get(String path) {
      return new Request("GET " + path + " HTTP/1.1\r\nHost: load\r\n\r\n", "0");
    }

    static Request uploadHead(int length) {
      String head = "POST /upload HTTP/1.1\r\nHost: load\r\nContent-Length: " + length + "\r\n\r\n";
      return new Request(head, Integer.toString(length));
    }

    static Request upload(int length) {
      Request head = uploadHead(length);
      return new Request(head.text + "x".repeat(length), head.expectedBody);
    }

    /** The same request, which is over only when the server has closed the connection. */
    Request closing() {
      return new Request(text.replace("\r\n\r\n", "\r\nConnection: close\r\n\r\n"), expectedBody);
    }
  }

  /** Takes the key of its socket, and that socket or TLS on top of it. */
  Client(SelectionKey key, ByteChannel plainText) {
    this.plainText = plainText;
    this.key = key;
    this.socket = (SocketChannel) key.channel();
  }

  /** Begins a request, whose one outcome goes to the callback. */
  Client ask(Request request, Consumer<Client> onOutcome) {
    this.onOutcome = onOutcome;
    expectedBody = request.expectedBody;
    endsAtClose = request.text.contains("Connection: close");
    reply = "";
    outcome = Outcome.UNANSWERED;
    waiting = true;
    began = System.nanoTime();
    send(request.text);
    return this;
  }

  void send(String text) {
    if (!waiting) {
      return;
    }
    unsent.add(ByteBuffer.wrap(text.getBytes(ISO_8859_1)));
    try {
      flush();
    } catch (IOException reset) {
      unsent.clear(); // A reply may still be there to read, and the read will see the reset.
    }
  }

  boolean isWaiting() {
    return waiting;
  }

  /** Whether the connection can take another request. */
  boolean isReusable() {
    return outcome == Outcome.SERVED && !lastReply && socket.isOpen();
  }

  Outcome outcome() {
    return outcome;
  }

  long nanosTaken() {
    return ended - began;
  }

  /** Closes the connection. A request that is still waiting ends as it stands. */
  void close() {
    try {
      socket.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    finish();
  }

  void onReady(ByteBuffer scratch) {
    try {
      if (key.isReadable()) {
        read(scratch);
      } else if (socket.finishConnect()) {
        flush();
      }
    } catch (IOException reset) {
      lost();
    }
  }

  private void flush() throws IOException {
    if (!socket.isConnected()) {
      return;
    }
    while (!unsent.isEmpty() && writeAll(unsent.element())) {
      unsent.remove();
    }
    key.interestOps(SelectionKey.OP_READ | (unsent.isEmpty() ? 0 : SelectionKey.OP_WRITE));
  }

  private boolean writeAll(ByteBuffer bytes) throws IOException {
    plainText.write(bytes);
    return !bytes.hasRemaining();
  }

  private void read(ByteBuffer scratch) throws IOException {
    if (plainText.read(scratch.clear()) < 0) {
      lost();
      return;
    }
    reply += new String(scratch.array(), scratch.arrayOffset(), scratch.position(), ISO_8859_1);
    int bodyStart = reply.indexOf("\r\n\r\n") + 4;
    if (bodyStart < 4) {
      return;
    }
    String head = reply.substring(0, bodyStart).toLowerCase(Locale.ROOT);
    String body = reply.substring(bodyStart);
    boolean ok = head.startsWith("http/1.1 200");
    if (ok && body.length() < contentLength(head)) {
      return;
    }
    outcome = ok && body.equals(expectedBody) ? Outcome.SERVED : Outcome.ERROR;
    lastReply = head.contains("\r\nconnection: close");
    if (!endsAtClose) {
      finish();
    }
  }

  private static int contentLength(String head) {
    int at = head.indexOf(LENGTH);
    int from = at + LENGTH.length();
    return at < 0 ? 0 : Integer.parseInt(head, from, head.indexOf('\r', from), 10);
  }

  private void lost() {
    if (waiting && outcome == Outcome.UNANSWERED) {
      outcome = Outcome.DROPPED;
    }
    close();
  }

  private void finish() {
    if (waiting) {
      waiting = false;
      ended = System.nanoTime();
      onOutcome.accept(this);
    }
  }
}
