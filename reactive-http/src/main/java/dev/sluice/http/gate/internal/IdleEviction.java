package dev.sluice.http.gate.internal;

import static java.util.Comparator.comparingLong;

import dev.sluice.http.gate.internal.Reading.Status;
import dev.sluice.http.gate.internal.idle.IdleTracker;
import java.time.Duration;
import java.util.List;

/**
 * Closes idle keep-alive connections, oldest first, while a gate is shut. Nobody can see how many
 * clients wait in the backlog, so it closes one, and twice as many each round the gate stays shut.
 */
public final class IdleEviction {
  /** A connection used this recently is likely to have its next request on the wire already. */
  public static final Duration GRACE = Duration.ofMillis(500);

  private static final int LARGEST_BATCH = 256;

  private int batch = 1;

  private record Candidate(IdleTracker connection, long idleSince) {}

  void round(List<Account> accounts) {
    // Any gate's connection frees a descriptor; only a gate's own help with its other limits.
    boolean anyWillDo = accounts.stream().anyMatch(a -> a.status() == Status.SHORT_OF_DESCRIPTORS);
    long now = System.nanoTime();
    List<Candidate> oldest =
        accounts.stream()
            .filter(account -> anyWillDo || account.isShut())
            .flatMap(account -> account.keepAlives.stream())
            .map(connection -> new Candidate(connection, connection.idleSince()))
            .filter(c -> c.idleSince != IdleTracker.BUSY && now - c.idleSince >= GRACE.toNanos())
            .sorted(comparingLong(c -> c.idleSince - now))
            .limit(batch)
            .toList();
    oldest.forEach(candidate -> candidate.connection.closeIfIdleSince(candidate.idleSince));
    batch = oldest.isEmpty() ? 1 : Math.min(LARGEST_BATCH, 2 * batch);
  }
}
