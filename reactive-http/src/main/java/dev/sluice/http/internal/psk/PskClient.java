package dev.sluice.http.internal.psk;

import java.io.IOException;
import java.util.List;
import java.util.Vector;
import org.bouncycastle.tls.AlertDescription;
import org.bouncycastle.tls.BasicTlsPSKExternal;
import org.bouncycastle.tls.PSKTlsClient;
import org.bouncycastle.tls.ProtocolVersion;
import org.bouncycastle.tls.TlsAuthentication;
import org.bouncycastle.tls.TlsFatalAlert;
import org.bouncycastle.tls.TlsPSKExternal;
import org.bouncycastle.tls.crypto.TlsCrypto;

/** The client's side of one handshake. It takes no certificate in the place of the key. */
final class PskClient extends PSKTlsClient {
  private static final List<PskSuite> SUITES = List.of(PskSuite.values());

  private final byte[] identity;
  private final byte[] key;
  private final PskSession session;

  PskClient(TlsCrypto crypto, byte[] identity, byte[] key, PskSession session) {
    super(crypto, identity.clone(), key.clone());
    this.identity = identity;
    this.key = key;
    this.session = session;
  }

  @Override
  protected ProtocolVersion[] getSupportedVersions() {
    return PskSuite.versions(SUITES);
  }

  @Override
  protected int[] getSupportedCipherSuites() {
    return PskSuite.codes(SUITES);
  }

  @Override
  @SuppressWarnings("JdkObsolete") // The signature is Bouncy Castle's.
  public Vector<TlsPSKExternal> getExternalPSKs() {
    return new Vector<>(
        List.of(new BasicTlsPSKExternal(identity, getCrypto().createSecret(key.clone()))));
  }

  @Override
  public TlsAuthentication getAuthentication() throws IOException {
    throw new TlsFatalAlert(
        AlertDescription.handshake_failure,
        "the server does not know this identity, and sent a certificate");
  }

  @Override
  public void notifyHandshakeComplete() throws IOException {
    super.notifyHandshakeComplete();
    session.establish(context.getSecurityParametersConnection());
  }
}
