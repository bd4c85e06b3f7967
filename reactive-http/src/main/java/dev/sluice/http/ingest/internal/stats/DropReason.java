package dev.sluice.http.ingest.internal.stats;

import java.util.Locale;

/** Why a connection of bare lines was closed early, or a datagram was not stored. */
public enum DropReason {
  /** The first line was not the token. */
  TOKEN,
  /** The TLS handshake failed. */
  HANDSHAKE,
  /** What came was HTTP, was compressed, or had too many bad lines. */
  CONTENT,
  /** The sink failed, or there was no room for the records or their stream. */
  SERVER,
  /** The system dropped what had not been read, as when a connection breaks. */
  RESET,
  /** The sender had been silent for too long. */
  IDLE;

  public static DropReason ofStatus(int status) {
    return switch (status) {
      case 401 -> TOKEN;
      case 403, 503 -> SERVER;
      default -> CONTENT;
    };
  }

  /** The name that the metrics and the status page give it. */
  public String tag() {
    return name().toLowerCase(Locale.ROOT);
  }
}
