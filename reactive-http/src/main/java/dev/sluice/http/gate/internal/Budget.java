package dev.sluice.http.gate.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Operators;

/**
 * The process's descriptors, shared out among its listeners as permits to accept.
 *
 * <p>A permit is given only while {@code open + reserved + promised + headroom <= limit} stays
 * true, and a listener accepts nothing without one. Listeners without a permit are served in the
 * order they asked. No method that an event loop calls does work that grows with the number of
 * connections or descriptors, and none runs a user's code under the lock.
 */
public final class Budget {
  /** With room for this many connections, a count a millisecond old is good enough. */
  private static final int AMPLE_ROOM = 256;

  private static @Nullable Budget process;

  private final DescriptorCount descriptors;
  private final BudgetMonitor monitor = new BudgetMonitor(this);
  private final List<Account> accounts = new ArrayList<>();
  private final List<Listener> listeners = new ArrayList<>();
  private final Queue<Listener> waiting = new ArrayDeque<>();
  private final Room room;

  public Budget(DescriptorSource source) {
    this.descriptors = new DescriptorCount(source);
    this.room = new Room(descriptors, accounts, listeners);
  }

  public static synchronized Budget ofProcess() {
    if (process == null) {
      process = new Budget(DescriptorSource.best());
    }
    return process;
  }

  // What listeners report, from their event loops.

  synchronized void join(Listener listener) {
    if (listeners.isEmpty()) {
      monitor.start();
    }
    listeners.add(listener);
    listener.account.listeners++;
    if (!accounts.contains(listener.account)) {
      accounts.add(listener.account);
    }
  }

  synchronized void leave(Listener listener) {
    takeBack(listener);
    waiting.remove(listener);
    listeners.remove(listener);
    listener.account.listeners--;
    retireIfUnused(listener.account);
    if (listeners.isEmpty()) {
      monitor.stop();
    }
    grant(null);
  }

  /** Takes back the listener's permit, if it has one, and puts it in line for the next. */
  synchronized void renew(Listener listener) {
    takeBack(listener);
    if (!waiting.contains(listener)) {
      waiting.add(listener);
    }
    if (room.of(listener.account) < AMPLE_ROOM || !descriptors.isFresh()) {
      descriptors.refresh();
    }
    grant(listener);
  }

  synchronized void accepted(Listener listener) {
    Account account = listener.account;
    takeBack(listener);
    descriptors.change(1);
    listener.connections++;
    account.connections++;
    account.accepted++;
    account.backoff.succeeded();
    if (account.demand != GateSettings.UNLIMITED) {
      account.demand--;
    }
    updateStatus(account);
  }

  synchronized void closed(Admission admission) {
    Account account = admission.listener.account;
    changeReserveInUse(account, -admission.reserveInUse());
    admission.closed = true;
    descriptors.change(-1);
    admission.listener.connections--;
    account.connections--;
    retireIfUnused(account);
    if (!waiting.isEmpty()) {
      descriptors.refresh();
      grant(null);
    }
  }

  /** Returns whether the failure is worth a line in the log. */
  synchronized boolean acceptFailed(Account account) {
    return account.backoff.failed();
  }

  // What users ask, from any thread.

  public synchronized void request(Account account, long connections) {
    account.demand = Operators.addCap(account.demand, connections);
    descriptors.refresh();
    grant(null);
  }

  /** A handler has opened this many descriptors, or is about to close them if it is negative. */
  synchronized void declare(Admission admission, int change) {
    long before = admission.reserveInUse();
    admission.declared += change;
    changeReserveInUse(admission.listener.account, admission.reserveInUse() - before);
  }

  public long roomNow(Account account) {
    countIfUnattended();
    synchronized (this) {
      descriptors.refresh();
      return room.of(account);
    }
  }

  public Reading read(Account account) {
    countIfUnattended();
    synchronized (this) {
      descriptors.refresh();
      updateStatus(account);
      return new Reading(
          account.status(),
          descriptors.open(),
          room.reserved(),
          descriptors.limit(account.settings),
          account.connections,
          account.totals());
    }
  }

  /** Fails if no connection would fit even after every admitted one has gone. */
  public void checkCanAdmit(GateSettings settings) {
    count();
    synchronized (this) {
      long limit = descriptors.limit(settings);
      long open = Math.max(0, descriptors.open() - descriptors.known());
      long headroom = settings.setAside > 0 ? 0 : settings.headroom;
      long needed = Math.max(1, settings.setAside) * settings.cost();
      if (open + headroom + needed > limit) {
        throw new IllegalStateException(
            ("the gate could never admit a connection: %d descriptors open + %d of headroom + %d"
                    + " needed is more than the limit of %d; raise the limit (ulimit -n) or lower"
                    + " the headroom or the reserve")
                .formatted(open, headroom, needed, limit));
      }
    }
  }

  // What the monitor does, on its own thread.

  /** Takes a full count, with the lock released while it may be slow. */
  void count() {
    long opened;
    long known;
    synchronized (this) {
      opened = descriptors.everOpened();
      known = descriptors.known();
    }
    DescriptorCount.Count count = descriptors.take(opened, known);
    synchronized (this) {
      descriptors.adopt(count);
    }
  }

  /**
   * Gives out what has come free, and recalls permits that lie unused while they are no longer
   * covered or another listener wants them. Returns the accounts in use.
   */
  synchronized List<Account> review() {
    descriptors.refresh();
    for (Listener listener : listeners) {
      if (listener.permitted && room.grantable(listener, true) < 0) {
        listener.recall();
      } else if (listener.permitted && !waiting.isEmpty()) {
        listener.recallAfterItsTurn();
      }
    }
    grant(null);
    return List.copyOf(accounts);
  }

  synchronized boolean hasAmpleRoom() {
    for (Account account : accounts) {
      if (room.of(account) < Math.min(AMPLE_ROOM, account.settings.maxConnections)) {
        return false;
      }
    }
    return true;
  }

  /** Has the monitor look again at once. Takes no lock. */
  void wake() {
    monitor.wake();
  }

  private void countIfUnattended() {
    if (!monitor.isRunning()) {
      count();
    }
  }

  // Giving out permits.

  private void grant(@Nullable Listener asking) {
    // A listener that waits for descriptors is passed only by one with less headroom. Otherwise
    // cheap connections would take each descriptor as it came free, and dear ones would starve.
    long blockedHeadroom = Long.MAX_VALUE;
    for (var line = waiting.iterator(); line.hasNext(); ) {
      Listener next = line.next();
      Account account = next.account;
      boolean mayPass = account.settings.headroom < blockedHeadroom;
      if (room.grantable(next, mayPass) > 0) {
        line.remove();
        next.permitted = true;
        account.permits++;
        if (next != asking) {
          next.permitGranted();
        }
      } else if (mayPass && room.wantsOnlyDescriptors(next)) {
        blockedHeadroom = account.settings.headroom;
      }
    }
    for (Account account : accounts) {
      updateStatus(account);
    }
  }

  private void updateStatus(Account account) {
    long fit = room.of(account);
    account.updateStatus(fit, fit <= 0 && room.isAtCap(account));
  }

  private void changeReserveInUse(Account account, long change) {
    account.reserveInUse += change;
    descriptors.change(change);
  }

  private static void takeBack(Listener listener) {
    if (listener.permitted) {
      listener.permitted = false;
      listener.account.permits--;
    }
  }

  private void retireIfUnused(Account account) {
    if (account.listeners == 0 && account.connections == 0) {
      accounts.remove(account);
    }
  }
}
