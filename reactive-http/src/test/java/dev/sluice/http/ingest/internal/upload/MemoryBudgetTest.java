package dev.sluice.http.ingest.internal.upload;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.ingest.internal.record.RecordCutter;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import reactor.test.scheduler.VirtualTimeScheduler;

class MemoryBudgetTest {
  private static final int STEP = RecordCutter.STEP;
  private static final int LIMIT = 32 * STEP;

  private final VirtualTimeScheduler clock = VirtualTimeScheduler.create();
  private final MemoryBudget budget = new MemoryBudget(LIMIT, clock);

  /** An upload of one record, which may stall for good part of the way. */
  private final class Sender implements MemoryBudget.Holder {
    final MemoryBudget.Share share = budget.join(this);
    final int size;
    final int stallsAt;
    long held;
    long storing;
    boolean awake = true;
    boolean denied;
    boolean gone;

    Sender(int steps, int stallsAtStep) {
      size = steps * STEP;
      stallsAt = stallsAtStep * STEP;
    }

    @Override
    public void memoryGranted() {
      awake = true;
    }

    @Override
    public void memoryDenied() {
      denied = true;
      awake = true;
    }

    void act() {
      if (denied || storing > 0) {
        gone = true;
        share.leave();
        return;
      }
      awake = held != stallsAt && share.mayStep(held, 0);
      held += awake ? STEP : 0;
      if (held == size) {
        storing = held;
        held = 0;
      }
      share.report(held, storing, storing == 0 && held != stallsAt);
    }
  }

  @Test
  void underAnyScheduleMemoryIsBoundedAndEveryoneWhoSendsIsAnswered() {
    var random = new Random(3);
    for (int round = 0; round < 300; round++) {
      int stallers = round % 2 * 3;
      List<Sender> senders = new ArrayList<>();
      for (int i = 0; i < 20; i++) {
        int steps = 2 + random.nextInt(60);
        senders.add(new Sender(steps, i < stallers ? steps - 1 : -1));
      }

      run(senders, random);

      assertThat(senders.subList(stallers, 20)).allMatch(sender -> sender.gone);
      if (stallers == 0) {
        assertThat(senders).noneMatch(sender -> sender.denied);
      }
      senders.stream().filter(sender -> !sender.gone).forEach(sender -> sender.share.leave());
      assertThat(budget.usage().used()).isZero();
      assertThat(budget.saturation().blockFirst()).isFalse();
    }
  }

  private void run(List<Sender> senders, Random random) {
    for (int waits = 0; waits < 20; ) {
      List<Sender> awake = senders.stream().filter(s -> s.awake && !s.gone).toList();
      if (awake.isEmpty()) {
        clock.advanceTimeBy(MemoryBudget.PATIENCE);
        waits++;
      } else {
        awake.get(random.nextInt(awake.size())).act();
        assertThat(budget.usage().used()).isLessThan(2 * LIMIT + 64 * STEP);
      }
    }
  }

  @Test
  void theLineItselfIsBounded() {
    new Sender(1, -1).share.report(0, LIMIT, /* hasWork= */ false);
    List<Sender> senders = Stream.generate(() -> new Sender(1, -1)).limit(300).toList();

    senders.forEach(Sender::act);

    assertThat(budget.usage().waiting()).isEqualTo(256);
    assertThat(senders).filteredOn(sender -> sender.denied).hasSize(44);
  }
}
