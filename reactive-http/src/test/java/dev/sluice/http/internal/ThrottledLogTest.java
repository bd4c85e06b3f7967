package dev.sluice.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class ThrottledLogTest {
  @RegisterExtension final Rig rig = new Rig();
  private final AtomicLong now = new AtomicLong(Long.MAX_VALUE - 1);
  private final ThrottledLog throttled = new ThrottledLog(ThrottledLogTest.class, now::get);

  @Test
  void logsOnceAMinuteAndCountsWhatItLeftOut() throws Exception {
    var log = rig.log();

    for (int second = 0; second <= 60; second++) {
      throttled.warn("Fault at {} s", second);
      now.addAndGet(Duration.ofSeconds(1).toNanos());
    }

    assertThat(log.call().lines().filter(line -> line.contains("Fault")))
        .satisfiesExactly(
            first -> assertThat(first).endsWith("Fault at 0 s"),
            next -> assertThat(next).contains("Fault at 60 s (and 59 more"));
  }

  @Test
  void aClientsTextStaysOneShortLine() throws Exception {
    var log = rig.log();

    throttled.warn("Fault: {}", "a\r\nWARN forged\u001b[0m" + "x".repeat(10_000));

    assertThat(log.call()).contains("Fault: a??WARN forged?[0mxxx").doesNotContain("x".repeat(300));
  }
}
