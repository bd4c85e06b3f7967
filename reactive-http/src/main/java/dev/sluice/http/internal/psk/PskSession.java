package dev.sluice.http.internal.psk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.Principal;
import java.security.cert.Certificate;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import javax.net.ssl.SSLPeerUnverifiedException;
import javax.net.ssl.SSLSession;
import javax.net.ssl.SSLSessionContext;
import org.bouncycastle.tls.SecurityParameters;
import org.jspecify.annotations.Nullable;

/**
 * What one handshake has agreed on. The peer's principal is its key's identity, and no session is
 * resumed.
 */
final class PskSession implements SSLSession {
  private static final int MAX_PLAIN_TEXT = 1 << 14;
  private static final int MAX_EXPANSION = 5 + 2048;

  private final long created = System.currentTimeMillis();
  private final Map<String, Object> values = new ConcurrentHashMap<>();
  private volatile @Nullable PskIdentity identity;
  private volatile @Nullable PskSuite suite;

  /** Notes who the peer says it is, which counts only once the handshake has succeeded. */
  void claim(byte[] name) {
    identity = new PskIdentity(new String(name, UTF_8));
  }

  void establish(SecurityParameters agreed) {
    if (agreed.getPSKIdentity() != null) {
      claim(agreed.getPSKIdentity());
    }
    suite = PskSuite.of(agreed.getCipherSuite());
  }

  @Override
  public Principal getPeerPrincipal() throws SSLPeerUnverifiedException {
    PskIdentity proven = suite == null ? null : identity;
    if (proven == null) {
      throw new SSLPeerUnverifiedException("the peer has shown no identity");
    }
    return proven;
  }

  @Override
  public String getCipherSuite() {
    PskSuite agreed = suite;
    return agreed == null ? "SSL_NULL_WITH_NULL_NULL" : agreed.name();
  }

  @Override
  public String getProtocol() {
    PskSuite agreed = suite;
    return agreed == null ? "NONE" : agreed.protocol();
  }

  @Override
  public int getPacketBufferSize() {
    return MAX_PLAIN_TEXT + MAX_EXPANSION;
  }

  @Override
  public int getApplicationBufferSize() {
    return MAX_PLAIN_TEXT + MAX_EXPANSION;
  }

  @Override
  public Certificate[] getPeerCertificates() throws SSLPeerUnverifiedException {
    throw new SSLPeerUnverifiedException("the peer has a pre-shared key, and no certificate");
  }

  @Override
  public Certificate @Nullable [] getLocalCertificates() {
    return null;
  }

  @Override
  public @Nullable Principal getLocalPrincipal() {
    return null;
  }

  @Override
  public byte[] getId() {
    return new byte[0];
  }

  @Override
  public @Nullable SSLSessionContext getSessionContext() {
    return null;
  }

  @Override
  public long getCreationTime() {
    return created;
  }

  @Override
  public long getLastAccessedTime() {
    return created;
  }

  @Override
  public void invalidate() {}

  @Override
  public boolean isValid() {
    return false;
  }

  @Override
  public void putValue(String name, Object value) {
    values.put(name, value);
  }

  @Override
  public @Nullable Object getValue(String name) {
    return values.get(name);
  }

  @Override
  public void removeValue(String name) {
    values.remove(name);
  }

  @Override
  public String[] getValueNames() {
    return values.keySet().toArray(String[]::new);
  }

  @Override
  public @Nullable String getPeerHost() {
    return null;
  }

  @Override
  public int getPeerPort() {
    return -1;
  }
}
