package dev.sluice.http.server;

import io.netty.handler.ssl.ClientAuth;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Tls} was told. Only a fresh copy is ever written to. */
final class TlsSettings implements Cloneable {
  @Nullable Path chain;
  @Nullable Path key;
  @Nullable String password;
  @Nullable PreSharedKeys preSharedKeys;
  List<String> protocols = List.of("TLSv1.3", "TLSv1.2");
  @Nullable List<String> ciphers;
  ClientAuth clientCheck = ClientAuth.NONE;
  @Nullable Path authorities;

  TlsSettings copy() {
    try {
      return (TlsSettings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
