package dev.sluice.perf.load;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.channels.SocketChannel;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult.HandshakeStatus;
import javax.net.ssl.SSLEngineResult.Status;

/** The client's end of TLS, for requests and replies that fit in a socket's buffers. */
final class TlsChannel implements ByteChannel {
  private final SocketChannel socket;
  private final SSLEngine engine;
  private final ByteBuffer incoming;
  private final ByteBuffer outgoing;

  /** Shakes hands, on a connected socket that still blocks. */
  TlsChannel(SocketChannel socket, SSLContext context) throws IOException {
    this.socket = socket;
    this.engine = context.createSSLEngine();
    this.incoming = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
    this.outgoing = ByteBuffer.allocate(engine.getSession().getPacketBufferSize());
    engine.setUseClientMode(true);
    engine.beginHandshake();
    ByteBuffer none = ByteBuffer.allocate(0);
    while (engine.getHandshakeStatus() != HandshakeStatus.NOT_HANDSHAKING) {
      if (engine.getHandshakeStatus() == HandshakeStatus.NEED_TASK) {
        engine.getDelegatedTask().run();
      } else if (engine.getHandshakeStatus() == HandshakeStatus.NEED_WRAP) {
        write(none);
      } else if (unwrap(none) != Status.OK && socket.read(incoming) < 0) {
        throw new EOFException("the server closed during the handshake");
      }
    }
  }

  @Override
  public int read(ByteBuffer plain) throws IOException {
    if (socket.read(incoming) < 0) {
      return -1;
    }
    int before = plain.position();
    Status status = Status.OK;
    while (status == Status.OK && incoming.position() > 0) {
      status = unwrap(plain);
    }
    return plain.position() - before;
  }

  private Status unwrap(ByteBuffer plain) throws IOException {
    Status status = engine.unwrap(incoming.flip(), plain).getStatus();
    incoming.compact();
    return status;
  }

  @Override
  public int write(ByteBuffer plain) throws IOException {
    int taken = engine.wrap(plain, outgoing.clear()).bytesConsumed();
    socket.write(outgoing.flip());
    if (outgoing.hasRemaining()) {
      throw new IOException("the socket's buffer is full");
    }
    return taken;
  }

  @Override
  public boolean isOpen() {
    return socket.isOpen();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
