package dev.sluice.http.sink.internal.kafka;

import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** Gives a line's message its key, or none. */
public interface MessageKeys {
  byte @Nullable [] of(ByteBuffer line);
}
