package dev.sluice.http.internal.psk;

import java.io.IOException;
import java.nio.ByteBuffer;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLHandshakeException;
import javax.net.ssl.SSLSession;
import org.bouncycastle.tls.TlsProtocol;
import org.jspecify.annotations.Nullable;

/** Bouncy Castle's non-blocking protocol, a record at a time. It is for one thread at a time. */
final class PskEngine extends PresetEngine {
  private static final int HEADER = 5;

  interface Step {
    void run() throws IOException;
  }

  private final TlsProtocol protocol;
  private final boolean isClient;
  private final PskSession session;

  /** Connects or accepts, unless that has been done. */
  private @Nullable Step opening;

  private boolean connected;
  private boolean reportedFinished;
  private boolean closed;

  PskEngine(TlsProtocol protocol, boolean isClient, PskSession session, Step opening) {
    this.protocol = protocol;
    this.isClient = isClient;
    this.session = session;
    this.opening = opening;
  }

  /** The length of the record that {@code source} starts with, or -1 if that has not all come. */
  static int recordLength(ByteBuffer source) {
    if (source.remaining() < HEADER) {
      return -1;
    }
    int at = source.position();
    int length = HEADER + ((source.get(at + 3) & 0xFF) << 8 | (source.get(at + 4) & 0xFF));
    return length <= source.remaining() ? length : -1;
  }

  @Override
  public void beginHandshake() throws SSLException {
    Step first = opening;
    opening = null;
    if (first != null && !closed) {
      attempt(first);
    }
  }

  @Override
  public SSLEngineResult unwrap(ByteBuffer source, ByteBuffer[] targets, int offset, int count)
      throws SSLException {
    beginHandshake();
    int length = recordLength(source);
    if (closed || length < 0) {
      return result(Status.BUFFER_UNDERFLOW, 0, 0);
    } else if (count == 0 || targets[offset].remaining() < length - HEADER) {
      return result(Status.BUFFER_OVERFLOW, 0, 0);
    }
    byte[] record = new byte[length];
    source.get(record);
    attempt(() -> protocol.offerInput(record));
    return result(
        Status.OK, length, protocol.readInput(targets[offset], targets[offset].remaining()));
  }

  @Override
  public SSLEngineResult wrap(ByteBuffer[] sources, int offset, int count, ByteBuffer target)
      throws SSLException {
    beginHandshake();
    int consumed = 0;
    if (protocol.getAvailableOutputBytes() == 0 && reportedFinished && !closed) {
      if (target.remaining() < session.getPacketBufferSize()) {
        return result(Status.BUFFER_OVERFLOW, 0, 0);
      }
      byte[] text = gather(sources, offset, count);
      attempt(() -> protocol.writeApplicationData(text, 0, text.length));
      consumed = text.length;
    }
    // A flight of the handshake may be longer than the buffer that Netty gives for it, and then
    // leaves in parts.
    return result(Status.OK, consumed, protocol.readOutput(target, target.remaining()));
  }

  /** Takes as much as one record holds. */
  private byte[] gather(ByteBuffer[] sources, int offset, int count) {
    long available = 0;
    for (int i = offset; i < offset + count; i++) {
      available += sources[i].remaining();
    }
    byte[] text = new byte[(int) Math.min(available, protocol.getApplicationDataLimit())];
    for (int i = offset, at = 0; at < text.length; i++) {
      int part = Math.min(sources[i].remaining(), text.length - at);
      sources[i].get(text, at, part);
      at += part;
    }
    return text;
  }

  private void attempt(Step step) throws SSLException {
    try {
      step.run();
    } catch (IOException | RuntimeException e) {
      closed = true;
      String message = "with a pre-shared key: " + e.getMessage();
      SSLException failure =
          connected ? new SSLException(message) : new SSLHandshakeException(message);
      failure.initCause(e);
      throw failure;
    }
    connected |= protocol.isConnected();
    closed |= protocol.isClosed();
  }

  private SSLEngineResult result(Status status, int consumed, int produced) {
    HandshakeStatus next = getHandshakeStatus();
    if (next == HandshakeStatus.NOT_HANDSHAKING && connected && !reportedFinished) {
      reportedFinished = true;
      next = HandshakeStatus.FINISHED;
    }
    return new SSLEngineResult(closed ? Status.CLOSED : status, next, consumed, produced);
  }

  @Override
  public HandshakeStatus getHandshakeStatus() {
    if (protocol.getAvailableOutputBytes() > 0) {
      return HandshakeStatus.NEED_WRAP;
    }
    return opening != null || connected || closed
        ? HandshakeStatus.NOT_HANDSHAKING
        : HandshakeStatus.NEED_UNWRAP;
  }

  @Override
  public void closeOutbound() {
    if (!closed && connected) {
      try {
        protocol.close();
      } catch (IOException e) {
        // The peer will have to do without close_notify.
      }
    }
    closed = true;
  }

  @Override
  public void closeInbound() {
    closed = true;
  }

  @Override
  public boolean isInboundDone() {
    return closed;
  }

  @Override
  public boolean isOutboundDone() {
    return closed && protocol.getAvailableOutputBytes() == 0;
  }

  @Override
  public SSLSession getSession() {
    return session;
  }

  @Override
  public @Nullable Runnable getDelegatedTask() {
    return null;
  }

  @Override
  public boolean getUseClientMode() {
    return isClient;
  }

  @Override
  public String getApplicationProtocol() {
    return "";
  }
}
