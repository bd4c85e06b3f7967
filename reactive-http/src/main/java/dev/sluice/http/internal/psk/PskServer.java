package dev.sluice.http.internal.psk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Vector;
import org.bouncycastle.tls.AlertDescription;
import org.bouncycastle.tls.BasicTlsPSKExternal;
import org.bouncycastle.tls.ClientHello;
import org.bouncycastle.tls.OfferedPsks;
import org.bouncycastle.tls.PSKTlsServer;
import org.bouncycastle.tls.ProtocolVersion;
import org.bouncycastle.tls.PskIdentity;
import org.bouncycastle.tls.TlsCredentials;
import org.bouncycastle.tls.TlsExtensionsUtils;
import org.bouncycastle.tls.TlsFatalAlert;
import org.bouncycastle.tls.TlsPSKExternal;
import org.bouncycastle.tls.TlsPSKIdentityManager;
import org.bouncycastle.tls.TlsUtils;
import org.bouncycastle.tls.crypto.TlsCrypto;
import org.bouncycastle.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The server's side of one handshake. */
final class PskServer extends PSKTlsServer {
  /** The headers of the record and of the message that a ClientHello comes in. */
  private static final int HELLO_START = 9;

  private final Keys keys;
  private final List<PskSuite> suites;
  private final PskSession session;

  PskServer(TlsCrypto crypto, PskSettings settings, List<PskSuite> suites, PskSession session) {
    super(crypto, new Keys(settings));
    this.keys = new Keys(settings);
    this.suites = suites;
    this.session = session;
  }

  /**
   * Whether a client's first record shows that it has a key, and does not merely resume a session.
   */
  boolean isWantedBy(byte[] record) {
    try {
      ClientHello hello =
          ClientHello.parse(
              new ByteArrayInputStream(record, HELLO_START, record.length - HELLO_START), null);
      OfferedPsks offered = TlsExtensionsUtils.getPreSharedKeyClientHello(hello.getExtensions());
      return offered != null
          ? getExternalPSK(offered.getIdentities()) != null
          : suites.stream()
              .anyMatch(
                  suite ->
                      suite.isForTls12() && Arrays.contains(hello.getCipherSuites(), suite.code));
    } catch (IOException | IndexOutOfBoundsException notAHello) {
      return false;
    }
  }

  @Override
  protected ProtocolVersion[] getSupportedVersions() {
    return PskSuite.versions(suites);
  }

  @Override
  protected int[] getSupportedCipherSuites() {
    return PskSuite.codes(suites);
  }

  @Override
  protected boolean preferLocalCipherSuites() {
    return true;
  }

  @Override
  @SuppressWarnings({"rawtypes", "JdkObsolete"}) // The signature is Bouncy Castle's.
  public @Nullable TlsPSKExternal getExternalPSK(Vector identities) {
    for (Object offered : identities) {
      byte[] identity = ((PskIdentity) offered).getIdentity();
      byte[] key = keys.getPSK(identity);
      if (key != null) {
        session.claim(identity);
        return new BasicTlsPSKExternal(identity, getCrypto().createSecret(key));
      }
    }
    return null;
  }

  /** TLS 1.3 asks for a certificate only if it has found no key. */
  @Override
  public @Nullable TlsCredentials getCredentials() throws IOException {
    if (TlsUtils.isTLSv13(context)) {
      throw new TlsFatalAlert(AlertDescription.unknown_psk_identity);
    }
    return null;
  }

  @Override
  public void notifyHandshakeComplete() throws IOException {
    super.notifyHandshakeComplete();
    session.establish(context.getSecurityParametersConnection());
  }

  private record Keys(PskSettings settings) implements TlsPSKIdentityManager {
    @Override
    public byte @Nullable [] getHint() {
      return settings.hint() == null ? null : settings.hint().getBytes(UTF_8);
    }

    /** Bouncy Castle wipes the array that it is given. An empty key would let anyone in. */
    @Override
    public byte @Nullable [] getPSK(byte[] identity) {
      byte[] key = settings.keys().apply(new String(identity, UTF_8));
      return key == null || key.length == 0 ? null : key.clone();
    }
  }
}
