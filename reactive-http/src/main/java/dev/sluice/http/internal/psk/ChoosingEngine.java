package dev.sluice.http.internal.psk;

import java.nio.ByteBuffer;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLEngineResult;
import javax.net.ssl.SSLException;
import javax.net.ssl.SSLSession;
import org.jspecify.annotations.Nullable;

/** A server's engine that becomes one of two, by the client's first record. */
final class ChoosingEngine extends PresetEngine {
  private SSLEngine chosen;
  private @Nullable Function<byte[], SSLEngine> choice;

  /** Until the choice is made, it is {@code waiting} that answers. */
  ChoosingEngine(SSLEngine waiting, Function<byte[], SSLEngine> choice) {
    this.chosen = waiting;
    this.choice = choice;
  }

  @Override
  public SSLEngineResult unwrap(ByteBuffer source, ByteBuffer[] targets, int offset, int count)
      throws SSLException {
    int length = PskEngine.recordLength(source);
    if (choice != null && length >= 0) {
      byte[] first = new byte[length];
      source.get(source.position(), first);
      chosen = choice.apply(first);
      choice = null;
    }
    return chosen.unwrap(source, targets, offset, count);
  }

  @Override
  public SSLEngineResult wrap(ByteBuffer[] sources, int offset, int count, ByteBuffer target)
      throws SSLException {
    return chosen.wrap(sources, offset, count, target);
  }

  @Override
  public void beginHandshake() throws SSLException {
    chosen.beginHandshake();
  }

  @Override
  public SSLEngineResult.HandshakeStatus getHandshakeStatus() {
    return chosen.getHandshakeStatus();
  }

  @Override
  public @Nullable Runnable getDelegatedTask() {
    return chosen.getDelegatedTask();
  }

  @Override
  public void closeInbound() throws SSLException {
    chosen.closeInbound();
  }

  @Override
  public boolean isInboundDone() {
    return chosen.isInboundDone();
  }

  @Override
  public void closeOutbound() {
    chosen.closeOutbound();
  }

  @Override
  public boolean isOutboundDone() {
    return chosen.isOutboundDone();
  }

  @Override
  public SSLSession getSession() {
    return chosen.getSession();
  }

  @Override
  public @Nullable String getApplicationProtocol() {
    return chosen.getApplicationProtocol();
  }

  @Override
  public boolean getUseClientMode() {
    return chosen.getUseClientMode();
  }
}
