package dev.sluice.json;

import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void inputOnBothSidesOfTheLimitsIsHandledInA256MibHeap() throws Exception {
    SmallHeap.assertPasses(256, PastTheLimits.class, WithinTheLimits.class);
  }
}
