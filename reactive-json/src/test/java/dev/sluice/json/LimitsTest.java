package dev.sluice.json;

import org.junit.jupiter.api.Test;

class LimitsTest {
  @Test
  void pathsWorkOnAGigabyteInA64MibHeap() throws Exception {
    SmallHeap.assertPasses(64, LargeDocuments.class);
  }

  @Test
  void inputOnBothSidesOfTheLimitsIsHandledInA256MibHeap() throws Exception {
    SmallHeap.assertPasses(256, PastTheLimits.class, WithinTheLimits.class);
  }
}
