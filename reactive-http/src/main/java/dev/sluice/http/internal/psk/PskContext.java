package dev.sluice.http.internal.psk;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import io.netty.handler.ssl.SslHandler;
import java.util.List;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import javax.net.ssl.SSLSessionContext;
import org.jspecify.annotations.Nullable;

/**
 * Makes engines for pre-shared keys. Its factories throw an {@link IllegalStateException} without
 * Bouncy Castle.
 */
public final class PskContext extends SslContext {
  private final boolean isClient;
  private final Function<ByteBufAllocator, SSLEngine> engines;
  private final @Nullable SslContext certificates;

  private PskContext(
      boolean isClient,
      Function<ByteBufAllocator, SSLEngine> engines,
      @Nullable SslContext certificates) {
    this.isClient = isClient;
    this.engines = engines;
    this.certificates = certificates;
  }

  /**
   * Clients that have no key are left to {@code certificates}, if there is that.
   *
   * @throws IllegalArgumentException if the settings leave no cipher suite
   */
  public static SslContext forServer(PskSettings settings, @Nullable SslContext certificates) {
    requireBouncyCastle();
    return new PskContext(
        /* isClient= */ false, PskEngines.forServer(settings, certificates), certificates);
  }

  public static SslContext forClient(String identity, byte[] key) {
    requireBouncyCastle();
    return new PskContext(/* isClient= */ true, PskEngines.forClient(identity, key), null);
  }

  private static void requireBouncyCastle() {
    try {
      Class.forName("org.bouncycastle.tls.TlsProtocol");
    } catch (ClassNotFoundException e) {
      throw new IllegalStateException(
          "pre-shared keys need org.bouncycastle:bctls-jdk18on on the class path", e);
    }
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator) {
    return engines.apply(allocator);
  }

  @Override
  public SSLEngine newEngine(ByteBufAllocator allocator, String peerHost, int peerPort) {
    return newEngine(allocator);
  }

  /** Netty's own handler asks only Netty's own engines what ALPN has chosen. */
  @Override
  protected SslHandler newHandler(ByteBufAllocator allocator, boolean startTls) {
    return new SslHandler(newEngine(allocator), startTls) {
      @Override
      public @Nullable String applicationProtocol() {
        String chosen = engine().getApplicationProtocol();
        return chosen == null || chosen.isEmpty() ? null : chosen;
      }
    };
  }

  @Override
  public boolean isClient() {
    return isClient;
  }

  @Override
  public List<String> cipherSuites() {
    return List.of();
  }

  @Override
  @SuppressWarnings("deprecation") // Netty still asks for one.
  public io.netty.handler.ssl.ApplicationProtocolNegotiator applicationProtocolNegotiator() {
    return certificates == null ? List::of : certificates.applicationProtocolNegotiator();
  }

  /**
   * No session with a pre-shared key is resumed, so there is none unless there are certificates
   * too.
   */
  @Override
  public @Nullable SSLSessionContext sessionContext() {
    return certificates == null ? null : certificates.sessionContext();
  }
}
