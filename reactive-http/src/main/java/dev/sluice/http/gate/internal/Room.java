package dev.sluice.http.gate.internal;

import java.util.List;

/**
 * The {@link Budget}'s arithmetic: how many more connections fit. Its lock guards all that is read.
 *
 * <p>Listeners with the same headroom and nothing set aside are <i>rivals</i>. Each has a
 * <i>share</i> of the connections, which the others leave free, so that one whose connections never
 * end cannot take all the room.
 */
final class Room {
  /** The shares of all rivals together are a quarter of what would fit in an empty process. */
  private static final int SHARED_PART = 4;

  private static final int LARGEST_SHARE = 32;

  private final DescriptorCount descriptors;
  private final List<Account> accounts;
  private final List<Listener> listeners;

  /** What a listener's share still holds, and what it must leave for those of its rivals. */
  private record Shares(long ownConnections, long rivalDescriptors, long sameGateConnections) {
    static final Shares NONE = new Shares(0, 0, 0);
  }

  Room(DescriptorCount descriptors, List<Account> accounts, List<Listener> listeners) {
    this.descriptors = descriptors;
    this.accounts = accounts;
    this.listeners = listeners;
  }

  /** How many more connections the gate could admit on any one of its listeners, permits aside. */
  long of(Account account) {
    long reserved = reserved();
    long room = fit(account, Shares.NONE, reserved, true);
    for (Listener listener : listeners) {
      if (listener.account == account) {
        room = Math.min(room, fit(account, sharesOf(listener), reserved, true));
      }
    }
    return room;
  }

  /**
   * How many more permits the listener could be given; negative when its gate holds too many.
   *
   * @param hasTurn whether it may have more than its share and what is set aside for it
   */
  long grantable(Listener listener, boolean hasTurn) {
    Account account = listener.account;
    long claimed = reserved();
    for (Account other : accounts) {
      claimed += other == account ? 0 : other.promised();
    }
    Shares shares = sharesOf(listener);
    long ownPermits = listener.permitted ? 1 : 0;
    return Math.min(
        fit(account, Shares.NONE, claimed, true) - account.permits,
        fit(account, shares, claimed, hasTurn) - ownPermits);
  }

  /** Whether nothing but descriptors stands between the listener and a permit. */
  boolean wantsOnlyDescriptors(Listener listener) {
    Account account = listener.account;
    return account.appetite() > account.permits && !isAtCap(listener);
  }

  /** Whether the gate's cap keeps any of its listeners from accepting. */
  boolean isAtCap(Account account) {
    return account.belowCap() <= 0
        || listeners.stream().anyMatch(each -> each.account == account && isAtCap(each));
  }

  /** The descriptors that all gates together keep free. */
  long reserved() {
    long reserved = 0;
    for (Account account : accounts) {
      reserved += account.reserved();
    }
    return reserved;
  }

  private boolean isAtCap(Listener listener) {
    Shares shares = sharesOf(listener);
    return shares.ownConnections == 0 && listener.account.belowCap() <= shares.sameGateConnections;
  }

  private long fit(Account account, Shares shares, long claimed, boolean hasTurn) {
    GateSettings settings = account.settings;
    long spare = free(settings) - claimed - settings.headroom;
    long inShare = Math.min(shares.ownConnections, spare / settings.cost());
    long pastShares =
        Math.min(
            (spare - shares.rivalDescriptors) / settings.cost(),
            account.belowCap() - shares.sameGateConnections);
    long common = Math.max(0, hasTurn ? Math.max(inShare, pastShares) : inShare);
    long setAside = Math.min(account.unusedSetAside(), free(settings) / settings.cost());
    return Math.min(account.appetite(), common + setAside);
  }

  private Shares sharesOf(Listener listener) {
    int rivals = 0;
    for (Listener other : listeners) {
      rivals += areRivals(listener, other) ? 1 : 0;
    }
    if (rivals < 2) {
      return Shares.NONE;
    }
    long rivalDescriptors = 0;
    long sameGateConnections = 0;
    for (Listener other : listeners) {
      if (other != listener && areRivals(listener, other)) {
        long unused = unusedShare(other, rivals);
        rivalDescriptors += unused * other.account.settings.cost();
        sameGateConnections += other.account == listener.account ? unused : 0;
      }
    }
    return new Shares(unusedShare(listener, rivals), rivalDescriptors, sameGateConnections);
  }

  private static boolean areRivals(Listener one, Listener other) {
    GateSettings first = one.account.settings;
    GateSettings second = other.account.settings;
    return first.setAside == 0 && second.setAside == 0 && first.headroom == second.headroom;
  }

  private long unusedShare(Listener listener, int rivals) {
    GateSettings settings = listener.account.settings;
    long spareIfEmpty = free(settings) + descriptors.known() - settings.headroom;
    long capacity = Math.min(settings.maxConnections, spareIfEmpty / settings.cost());
    long share = Math.min(LARGEST_SHARE, Math.max(1, capacity / SHARED_PART / rivals));
    return capacity < rivals ? 0 : Math.max(0, share - listener.connections);
  }

  private long free(GateSettings settings) {
    return Math.max(0, descriptors.limit(settings) - descriptors.open());
  }
}
