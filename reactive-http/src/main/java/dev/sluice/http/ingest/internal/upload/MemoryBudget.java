package dev.sluice.http.ingest.internal.upload;

import dev.sluice.http.ingest.internal.record.RecordCutter;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.core.scheduler.Scheduler;

/**
 * The memory that all uploads hold, and the line that they wait in when it is spent.
 *
 * <p>Whole records are <em>outbound</em>: the sink will take them, and their memory comes back.
 * Unfinished ones are only <em>held</em>, and uploads that each wait for room to finish one would
 * wait for ever. So when nothing is outbound, the first in line <em>leads</em>: it alone may
 * overdraw, until it has finished its record. If the leader keeps the line waiting, those that hold
 * the most are denied.
 */
public final class MemoryBudget {
  /** Told on any thread and under the budget's lock, so it must only schedule its reaction. */
  interface Holder {
    void memoryGranted();

    void memoryDenied();
  }

  public record Usage(long used, long limit, int holders, int waiting) {}

  static final Duration PATIENCE = Duration.ofSeconds(3);

  /** What a request's own objects take. */
  private static final int OVERHEAD = 2 << 10;

  private static final int STEPS_PER_GRANT = 4;
  private static final int SHORTEST_LINE = 256;

  private final long limit;
  private final Scheduler timer;

  /** Each that waits has up to one socket read in hand, and those are held to the limit too. */
  private final long longestLine;

  private final Set<Share> shares = new HashSet<>();
  private final Set<Share> line = new LinkedHashSet<>();
  private final Sinks.Many<Boolean> saturation = Sinks.many().replay().latestOrDefault(false);
  private boolean saturated;
  private long used;
  private long allOutbound;
  private @Nullable Share leader;

  /** Steps granted and not yet taken, and holders denied and not yet gone: each brings a report. */
  private int moving;

  /** Counts leaders, so that a timer knows whether it is still about the present one. */
  private long term;

  private long leaderHeld;
  private boolean timingLeader;

  MemoryBudget(long limit, Scheduler timer) {
    this.limit = limit;
    this.timer = timer;
    this.longestLine = Math.max(SHORTEST_LINE, limit / Inflow.LARGEST_READ);
  }

  public synchronized Share join(Holder holder) {
    var share = new Share(holder);
    shares.add(share);
    return share;
  }

  public synchronized Usage usage() {
    return new Usage(used, limit, shares.size(), line.size());
  }

  public synchronized boolean hasRoom() {
    return used < limit && line.isEmpty();
  }

  /** Whether any upload is waiting, now and at each change. */
  public Flux<Boolean> saturation() {
    return saturation.asFlux().onBackpressureLatest();
  }

  private void serveLine() {
    while (!line.isEmpty() && used < limit) {
      Share next = takeFirst();
      next.setSteps(STEPS_PER_GRANT);
      next.holder.memoryGranted();
    }
    if (!line.isEmpty() && allOutbound == 0 && leader == null && moving == 0) {
      appointLeader();
    }
    if (!line.isEmpty() && leader != null && !timingLeader) {
      timingLeader = true;
      long timed = term;
      var unused =
          timer.schedule(() -> losePatience(timed), PATIENCE.toMillis(), TimeUnit.MILLISECONDS);
    }
    if (saturated == line.isEmpty()) {
      saturated = !saturated;
      saturation.tryEmitNext(saturated).orThrow();
    }
  }

  private Share takeFirst() {
    Share first = line.iterator().next();
    line.remove(first);
    return first;
  }

  private void appointLeader() {
    // Each leader may leave a little more held than it found, which must not add up without end.
    if (used > 2 * limit) {
      denyLargest(2 * limit, line.iterator().next());
    }
    if (!line.isEmpty() && moving == 0) {
      leader = takeFirst();
      leaderHeld = leader.held;
      leader.setSteps(STEPS_PER_GRANT);
      leader.holder.memoryGranted();
    }
  }

  private void endTerm() {
    leader = null;
    term++;
    timingLeader = false;
  }

  private synchronized void losePatience(long timed) {
    if (timed == term) {
      timingLeader = false;
      if (!line.isEmpty() && allOutbound == 0) {
        denyLargest(limit / 2, null);
        endTerm();
      }
      serveLine();
    }
  }

  private void denyLargest(long target, @Nullable Share spared) {
    List<Share> largestFirst = new ArrayList<>(shares);
    largestFirst.remove(spared);
    largestFirst.sort(Comparator.comparingLong((Share share) -> share.held).reversed());
    long left = used - (spared == null ? 0 : spared.held);
    for (Share share : largestFirst) {
      if (left <= target) {
        return;
      }
      left -= share.held;
      share.deny();
    }
  }

  /** One upload's part. */
  public final class Share {
    private final Holder holder;
    private long held;
    private long outbound;

    /** Steps that it may take whatever the line, and that are paid for in advance. */
    private int steps;

    private boolean denied;

    private Share(Holder holder) {
      this.holder = holder;
    }

    /** Returns whether it may read a step now. If not, the holder will be granted or denied. */
    boolean mayStep(long nowHeld, long nowOutbound) {
      synchronized (MemoryBudget.this) {
        setBytes(nowHeld + OVERHEAD, nowOutbound);
        if (denied || line.contains(this)) {
          return false;
        }
        if (steps > 0) {
          setSteps(steps - 1);
          return true;
        }
        if (leader == this || hasRoom()) {
          return true;
        }
        if (line.size() < longestLine) {
          line.add(this);
        } else {
          deny();
        }
        return false;
      }
    }

    /** Says what it holds as it lets go of the thread, and whether it has more to read. */
    void report(long nowHeld, long nowOutbound, boolean hasWork) {
      synchronized (MemoryBudget.this) {
        setBytes(nowHeld + OVERHEAD, nowOutbound);
        if (!hasWork) {
          setSteps(0);
          line.remove(this);
        }
        serveLine();
      }
    }

    void leave() {
      synchronized (MemoryBudget.this) {
        shares.remove(this);
        line.remove(this);
        if (leader == this) {
          endTerm();
        }
        setBytes(0, 0);
        setSteps(0);
        moving -= denied ? 1 : 0;
        serveLine();
      }
    }

    private void deny() {
      if (!denied) {
        denied = true;
        moving++;
        line.remove(this);
        holder.memoryDenied();
      }
    }

    private void setBytes(long nowHeld, long nowOutbound) {
      used += nowHeld - held + nowOutbound - outbound;
      allOutbound += nowOutbound - outbound;
      held = nowHeld;
      outbound = nowOutbound;
      if (leader == this && outbound > 0 && held <= leaderHeld + 2 * RecordCutter.STEP) {
        endTerm(); // What it overdrew is now on its way to the sink.
      }
    }

    private void setSteps(int count) {
      used += (long) (count - steps) * RecordCutter.STEP;
      moving += count - steps;
      steps = count;
    }
  }
}
