package dev.sluice.http.server.internal;

import dev.sluice.http.internal.ThrottledLog;
import io.netty.channel.Channel;
import io.netty.handler.ssl.NotSslRecordException;
import io.netty.handler.ssl.SslHandshakeTimeoutException;
import java.nio.channels.ClosedChannelException;
import java.security.cert.CertificateException;
import java.util.concurrent.atomic.AtomicLong;

/** Counts one server's failed TLS handshakes, and logs them at a bounded rate with the remedy. */
public final class HandshakeFailures {
  private final AtomicLong count = new AtomicLong();
  private final ThrottledLog log;

  public HandshakeFailures(ThrottledLog log) {
    this.log = log;
  }

  public long count() {
    return count.get();
  }

  void record(Channel socket, Throwable cause) {
    log.warn(
        "A TLS handshake from {} to {} failed: {}. {}",
        socket.remoteAddress(),
        socket.localAddress(),
        reason(cause),
        remedy(cause));
    count.incrementAndGet();
  }

  private static String reason(Throwable cause) {
    if (cause instanceof ClosedChannelException) {
      return "the connection closed before its end";
    }
    // Netty's message for plain text may be a dump of the request, with its credentials.
    return cause instanceof NotSslRecordException ? "what came is not TLS" : cause.toString();
  }

  private static String remedy(Throwable cause) {
    if (cause instanceof NotSslRecordException) {
      return "Have the client use https://";
    } else if (cause instanceof SslHandshakeTimeoutException) {
      return "If the client is merely slow, raise the handshake timeout";
    } else if (String.valueOf(cause.getMessage()).contains("pre-shared key")) {
      return "Check the client's identity and key, and that it has a cipher in common with the server";
    } else if (cause.getCause() instanceof CertificateException) {
      return "Give the client a valid certificate from an authority that the server trusts";
    }
    return "Check that the client trusts the server's certificate, presents one of its own if that"
        + " is required, and has a protocol and a cipher in common with the server";
  }
}
