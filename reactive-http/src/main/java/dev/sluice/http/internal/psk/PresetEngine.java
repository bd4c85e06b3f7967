package dev.sluice.http.internal.psk;

import javax.net.ssl.SSLEngine;

/**
 * An engine whose settings were all given when it was made, and that neither shows nor changes
 * them.
 */
abstract class PresetEngine extends SSLEngine {
  @Override
  public final String[] getSupportedCipherSuites() {
    return new String[0];
  }

  @Override
  public final String[] getEnabledCipherSuites() {
    return new String[0];
  }

  @Override
  public final String[] getSupportedProtocols() {
    return new String[0];
  }

  @Override
  public final String[] getEnabledProtocols() {
    return new String[0];
  }

  @Override
  public final boolean getNeedClientAuth() {
    return false;
  }

  @Override
  public final boolean getWantClientAuth() {
    return false;
  }

  @Override
  public final boolean getEnableSessionCreation() {
    return true;
  }

  @Override
  public final void setEnabledCipherSuites(String[] ignored) {}

  @Override
  public final void setEnabledProtocols(String[] ignored) {}

  @Override
  public final void setNeedClientAuth(boolean ignored) {}

  @Override
  public final void setWantClientAuth(boolean ignored) {}

  @Override
  public final void setEnableSessionCreation(boolean ignored) {}

  @Override
  public final void setUseClientMode(boolean ignored) {}
}
