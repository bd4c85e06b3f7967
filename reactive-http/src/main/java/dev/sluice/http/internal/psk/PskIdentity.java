package dev.sluice.http.internal.psk;

import java.security.Principal;

/** A peer that has shown itself to have the key with this identity. */
public record PskIdentity(String name) implements Principal {
  @Override
  public String getName() {
    return name;
  }
}
