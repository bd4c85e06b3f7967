package dev.sluice.http.internal.psk;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.netty.buffer.ByteBufAllocator;
import io.netty.handler.ssl.SslContext;
import java.security.SecureRandom;
import java.util.List;
import java.util.function.Function;
import javax.net.ssl.SSLEngine;
import org.bouncycastle.tls.TlsClientProtocol;
import org.bouncycastle.tls.TlsServerProtocol;
import org.bouncycastle.tls.crypto.TlsCrypto;
import org.bouncycastle.tls.crypto.impl.bc.BcTlsCrypto;
import org.jspecify.annotations.Nullable;

/**
 * Puts engines together. It stands apart from {@link PskContext} so that that loads without Bouncy
 * Castle.
 */
final class PskEngines {
  private static final TlsCrypto CRYPTO = new BcTlsCrypto(new SecureRandom());

  private PskEngines() {}

  static Function<ByteBufAllocator, SSLEngine> forServer(
      PskSettings settings, @Nullable SslContext certificates) {
    List<PskSuite> suites = PskSuite.allowed(settings.protocols(), settings.ciphers());
    if (suites.isEmpty()) {
      throw new IllegalArgumentException(
          "the protocols and ciphers leave no suite for pre-shared keys; those are "
              + List.of(PskSuite.values()));
    }
    return allocator -> {
      var session = new PskSession();
      var server = new PskServer(CRYPTO, settings, suites, session);
      var protocol = new TlsServerProtocol();
      SSLEngine engine =
          new PskEngine(protocol, /* isClient= */ false, session, () -> protocol.accept(server));
      return certificates == null
          ? engine
          : new ChoosingEngine(
              engine,
              hello -> server.isWantedBy(hello) ? engine : certificates.newEngine(allocator));
    };
  }

  static Function<ByteBufAllocator, SSLEngine> forClient(String identity, byte[] key) {
    return allocator -> {
      var session = new PskSession();
      var client = new PskClient(CRYPTO, identity.getBytes(UTF_8), key, session);
      var protocol = new TlsClientProtocol();
      return new PskEngine(protocol, /* isClient= */ true, session, () -> protocol.connect(client));
    };
  }
}
