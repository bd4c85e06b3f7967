package dev.sluice.http.ingest.internal.key;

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
  private static final Duration PAUSE = Duration.ofMillis(500);
  private static final int MOST_PAUSES = 10;

  private final Map<List<String>, Claim> claims = new ConcurrentHashMap<>();

  /** One upload's right to a key. */
  public final class Claim {
    private final List<String> name;
    private final Sinks.Empty<Void> released = Sinks.empty();
    private volatile Runnable onWanted = () -> {};

    private Claim(List<String> name) {
      this.name = name;
    }

    /** Sets what to run now and then, on any thread, while another upload waits for the key. */
    public void onWanted(Runnable action) {
      onWanted = action;
    }

    public void release() {
      claims.remove(name);
      released.tryEmitEmpty().orThrow();
    }
  }

  /**
   * Gives the claim, or fails with a {@link Refusal}. If this were cancelled, the key might never
   * be released.
   */
  public Mono<Claim> claim(String stream, String key) {
    return Mono.defer(() -> claim(new Claim(List.of(stream, key)), MOST_PAUSES));
  }

  private Mono<Claim> claim(Claim wanted, int pausesLeft) {
    Claim holder = claims.putIfAbsent(wanted.name, wanted);
    if (holder == null) {
      return Mono.just(wanted);
    } else if (pausesLeft == 0) {
      return Mono.error(
          Refusal.unavailable(
              "another upload with this Idempotency-Key is in progress; send it again"));
    }
    holder.onWanted.run();
    return holder
        .released
        .asMono()
        .timeout(PAUSE, Mono.empty())
        .then(Mono.defer(() -> claim(wanted, pausesLeft - 1)));
  }
}
