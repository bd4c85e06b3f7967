package dev.sluice.http.gate;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.Map;
import java.util.TreeMap;

/** An HTTP/1 client that does exactly as it is told, on a real socket. */
public final class Wire implements AutoCloseable {
  public static final String GET = "GET / HTTP/1.1\r\nHost: test\r\n\r\n";

  /** A head that declares no length, and after which Netty reads a body of eight bytes. */
  public static final String OLD_HANDSHAKE =
      "GET / HTTP/1.1\r\nHost: t\r\nSec-WebSocket-Key1: 1\r\nSec-WebSocket-Key2: 2\r\n\r\n";

  private static final int PATIENCE_MILLIS = 30_000;

  private final Socket socket;
  private final InputStream in;

  public record Reply(int status, Map<String, String> headers, String body) {
    public boolean saysClose() {
      return "close".equalsIgnoreCase(headers.get("connection"));
    }
  }

  public Wire(Socket socket) throws IOException {
    this.socket = socket;
    this.in = new BufferedInputStream(socket.getInputStream());
    socket.setSoTimeout(PATIENCE_MILLIS);
    socket.setTcpNoDelay(true);
  }

  public static Wire to(int port) throws IOException {
    return new Wire(new Socket(InetAddress.getLoopbackAddress(), port));
  }

  public Wire send(String text) throws IOException {
    socket.getOutputStream().write(text.getBytes(ISO_8859_1));
    return this;
  }

  public Reply get(String path) throws IOException {
    return send("GET " + path + " HTTP/1.1\r\nHost: test\r\n\r\n").reply();
  }

  public Reply reply() throws IOException {
    int status = Integer.parseInt(line().substring("HTTP/1.1 ".length(), "HTTP/1.1 200".length()));
    var headers = new TreeMap<String, String>(String.CASE_INSENSITIVE_ORDER);
    for (String line = line(); !line.isEmpty(); line = line()) {
      int colon = line.indexOf(':');
      headers.put(line.substring(0, colon), line.substring(colon + 1).trim());
    }
    if (!headers.containsKey("transfer-encoding")) {
      return new Reply(
          status, headers, text(Integer.parseInt(headers.getOrDefault("content-length", "0"))));
    }
    var body = new StringBuilder();
    int size;
    do {
      size = Integer.parseInt(line(), 16);
      body.append(text(size));
      line();
    } while (size > 0);
    return new Reply(status, headers, body.toString());
  }

  public String line() throws IOException {
    var line = new StringBuilder();
    for (int b = in.read(); b != '\n'; b = in.read()) {
      if (b < 0) {
        throw new EOFException("closed after '" + line + "'");
      }
      line.append((char) b);
    }
    return line.toString().stripTrailing();
  }

  public String text(int length) throws IOException {
    return new String(in.readNBytes(length), ISO_8859_1);
  }

  /** Waits for the server's next move, and returns whether that is to close. */
  public boolean isClosedByServer() throws IOException {
    try {
      return in.read() < 0;
    } catch (SocketException reset) {
      return true;
    }
  }

  /** Returns whether the server neither writes nor closes for this long. Consumes nothing. */
  public boolean staysSilentFor(Duration time) throws IOException {
    socket.setSoTimeout((int) time.toMillis());
    try {
      in.mark(1);
      in.read();
      in.reset();
      return false;
    } catch (SocketTimeoutException silent) {
      return true;
    } finally {
      socket.setSoTimeout(PATIENCE_MILLIS);
    }
  }

  /** Says that no more will be sent, and goes on reading. */
  public Wire halfClose() throws IOException {
    socket.shutdownOutput();
    return this;
  }

  public void reset() throws IOException {
    socket.setSoLinger(true, 0);
    socket.close();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
