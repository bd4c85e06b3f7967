package dev.sluice.http.gate.internal;

import io.netty.channel.Channel;
import io.netty.channel.ChannelFuture;
import io.netty.channel.ChannelFutureListener;
import io.netty.util.AttributeKey;
import reactor.core.Disposable;
import reactor.core.Disposables;

/** One admitted connection's part of the {@link Budget}, whose lock guards the plain fields. */
public final class Admission implements ChannelFutureListener {
  private static final AttributeKey<Admission> KEY = AttributeKey.valueOf(Admission.class, "self");

  final Listener listener;
  private final Budget budget;

  /** The descriptors that its handlers say they have open, which may be more than its reserve. */
  long declared;

  boolean closed;

  Admission(Budget budget, Listener listener, Channel socket) {
    this.budget = budget;
    this.listener = listener;
    socket.attr(KEY).set(this);
  }

  /** Counts these descriptors against the socket's reserve, until the result is disposed. */
  public static Disposable useReserve(Channel socket, int descriptors) {
    Disposable.Swap once = Disposables.swap();
    Admission admission = socket.attr(KEY).get();
    if (admission != null) {
      admission.budget.declare(admission, descriptors);
      once.update(() -> admission.budget.declare(admission, -descriptors));
    }
    return once;
  }

  /** No connection can use another's reserve, nor its own once it has closed. */
  long reserveInUse() {
    return closed ? 0 : Math.min(declared, listener.account.settings.reservePerConnection);
  }

  @Override
  public void operationComplete(ChannelFuture socketClosed) {
    budget.closed(this);
  }
}
