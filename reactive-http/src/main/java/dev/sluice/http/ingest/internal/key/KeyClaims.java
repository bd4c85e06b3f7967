package dev.sluice.http.ingest.internal.key;

import static io.netty.handler.codec.http.HttpResponseStatus.CONFLICT;

import dev.sluice.http.ingest.internal.receipt.Refusal;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

/**
 * Lets one upload at a time use a key. A retry often comes while the attempt that it replaces is
 * still ending.
 */
public final class KeyClaims {
  private static final Duration LONGEST_WAIT = Duration.ofSeconds(5);

  private final Map<List<String>, Sinks.Empty<Void>> claimed = new ConcurrentHashMap<>();

  /**
   * Gives the action that releases the key, or fails with a {@link Refusal}. It must not be
   * cancelled, or the key might never be released.
   */
  public Mono<Runnable> claim(String stream, String key) {
    return Mono.defer(
        () -> claim(List.of(stream, key), System.nanoTime() + LONGEST_WAIT.toNanos()));
  }

  private Mono<Runnable> claim(List<String> name, long deadline) {
    Sinks.Empty<Void> released = Sinks.empty();
    Sinks.Empty<Void> other = claimed.putIfAbsent(name, released);
    if (other == null) {
      return Mono.just(
          () -> {
            claimed.remove(name);
            released.tryEmitEmpty().orThrow();
          });
    }
    return other
        .asMono()
        .timeout(
            Duration.ofNanos(Math.max(1, deadline - System.nanoTime())),
            Mono.error(KeyClaims::inUse))
        .then(Mono.defer(() -> claim(name, deadline)));
  }

  private static Refusal inUse() {
    return new Refusal(
        CONFLICT,
        "another upload with this Idempotency-Key is in progress; send it again when that has ended");
  }
}
