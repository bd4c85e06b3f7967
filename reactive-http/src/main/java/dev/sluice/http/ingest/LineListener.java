package dev.sluice.http.ingest;

import static java.util.Objects.requireNonNull;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.ingest.internal.socket.Listening;
import dev.sluice.http.ingest.internal.socket.TcpListener;
import dev.sluice.http.ingest.internal.socket.UdpListener;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import reactor.netty.tcp.TcpServer;
import reactor.netty.udp.UdpServer;

/**
 * Takes bare lines of JSON into one stream, over TCP, TLS or UDP. There is <b>no receipt</b>: a
 * sender cannot tell what was stored, so {@link IngestState} counts what is dropped.
 *
 * <pre>{@code
 * TcpServer server = gate.apply(TcpServer.create().port(5140));
 * LineListener listener = LineListener.tcp(ingest, "syslog", server, idleTimeout, gate);
 * }</pre>
 *
 * <p>A record ends with a line feed or a NUL, or begins with its length as in RFC 6587. If the
 * endpoint has a token, that must be the first line of each connection or datagram.
 */
public final class LineListener implements AutoCloseable {
  private final Listening listening;

  private LineListener(Listening listening) {
    this.listening = listening;
  }

  /**
   * Binds the server, and blocks until it listens. A slow sink slows its senders; a failed one
   * closes their connections. A silent sender is closed only while the gate has no room, because
   * most shippers lose the first line that they write after that.
   *
   * @param server with its address, its gate and any TLS. Its {@code SslContext} will no longer
   *     resume sessions, because a session ticket that a sender leaves unread makes it lose lines
   * @param idleTimeout how long a sender may be silent while others may be waiting to get in
   * @param gate the one that the server has
   * @throws IOException with a one-line reason, if it cannot listen
   */
  public static LineListener tcp(
      Ingest ingest, String stream, TcpServer server, Duration idleTimeout, AcceptGate gate)
      throws IOException {
    requireNonNull(gate, "gate");
    return new LineListener(new TcpListener(ingest.intakeFor(stream), server, idleTimeout, gate));
  }

  /**
   * Is as {@link #tcp(Ingest, String, TcpServer, Duration, AcceptGate)}, but closes a silent sender
   * whether or not there is room.
   *
   * @param server with its address, and any gate and TLS
   * @param idleTimeout how long a sender may be silent while the server is ready to read
   * @throws IOException with a one-line reason, if it cannot listen
   */
  public static LineListener tcp(
      Ingest ingest, String stream, TcpServer server, Duration idleTimeout) throws IOException {
    return new LineListener(
        new TcpListener(ingest.intakeFor(stream), server, idleTimeout, /* gate= */ null));
  }

  /**
   * Binds the server, and blocks until it listens. Each datagram holds whole lines. Those that come
   * while memory is short, or while the socket's buffer is full, are dropped and counted.
   *
   * @param server with its address. Unless it has {@code SO_RCVBUF}, the system is asked for 8 MiB
   * @throws IOException with a one-line reason, if it cannot listen
   */
  public static LineListener udp(Ingest ingest, String stream, UdpServer server)
      throws IOException {
    return new LineListener(new UdpListener(ingest.intakeFor(stream), server));
  }

  /** Returns the address that it is bound to. */
  public InetSocketAddress address() {
    return listening.address();
  }

  /**
   * Stops listening, closes each connection once it pauses or after 5 s, and blocks until what was
   * read has been stored. A line that this cuts off goes to the quarantine, unless it is a whole
   * object.
   */
  @Override
  public void close() {
    listening.close();
  }
}
