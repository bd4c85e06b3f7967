package dev.sluice.testkit;

import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.netty.buffer.ByteBufAllocator;
import java.io.IOException;
import java.nio.file.Files;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

class LeakCheckTest {
  @Test
  void aReleasedBufferPasses() {
    ByteBufAllocator.DEFAULT.buffer().release();

    assertThatCode(LeakCheck::assertNoLeak).doesNotThrowAnyException();
  }

  @Test
  void aDroppedBufferFailsWithThePlaceOfItsAllocation() {
    Leaker.drop();

    assertThatThrownBy(LeakCheck::assertNoLeak).hasMessageContaining("Leaker.drop");
  }

  @Test
  @Timeout(60)
  void soDoesOneInAChildThatIsKilled() throws Exception {
    var command = new JavaCommand(Leaker.class).with(JavaCommand.SHORT_LIVED);
    Process child = new ProcessBuilder(command.words()).start();
    try {
      while (Files.size(LeakDetector.REPORT) == 0) {
        Thread.sleep(10);
      }
    } finally {
      child.destroyForcibly().waitFor();
    }

    assertThatThrownBy(LeakCheck::assertNoLeak).hasMessageContaining("Leaker.main");
  }

  static final class Leaker {
    private Leaker() {}

    static void drop() {
      ByteBufAllocator.DEFAULT.buffer().writeByte(1);
    }

    public static void main(String[] args) throws IOException {
      drop();
      System.in.readAllBytes();
    }
  }
}
