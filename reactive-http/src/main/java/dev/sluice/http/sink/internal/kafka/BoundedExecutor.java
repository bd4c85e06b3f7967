package dev.sluice.http.sink.internal.kafka;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Runs tasks in turn on a shared pool, and never on more than so many of its threads at once. */
final class BoundedExecutor implements Executor {
  private final Executor pool;
  private final Queue<Runnable> waiting = new ArrayDeque<>();
  private int spareThreads;

  BoundedExecutor(Executor pool, int threads) {
    this.pool = pool;
    this.spareThreads = threads;
  }

  @Override
  public void execute(Runnable task) {
    synchronized (this) {
      if (spareThreads == 0) {
        waiting.add(task);
        return;
      }
      spareThreads--;
    }
    submit(task);
  }

  /** The next task goes to the back of the pool's queue, behind those of others. */
  private void submit(Runnable task) {
    pool.execute(
        () -> {
          try {
            task.run();
          } finally {
            Runnable next = takeNext();
            if (next != null) {
              submit(next);
            }
          }
        });
  }

  private synchronized @Nullable Runnable takeNext() {
    Runnable next = waiting.poll();
    spareThreads += next == null ? 1 : 0;
    return next;
  }
}
