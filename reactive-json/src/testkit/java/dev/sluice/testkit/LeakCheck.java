package dev.sluice.testkit;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * Fails a test class during which a Netty buffer was dropped without being released, in this JVM or
 * in a child that was started with {@link #childOptions}. JUnit applies it to every class.
 */
public final class LeakCheck implements AfterAllCallback {
  /** Returns the JVM options under which a child's leaks fail the test that started it. */
  public static List<String> childOptions() {
    return List.of(
        "-Dio.netty.leakDetection.level=paranoid",
        // Only the allocation is traced, so that a child under load keeps its pace and its heap.
        "-Dio.netty.leakDetection.targetRecords=0",
        "-Dio.netty.leakDetection.trackClose=false",
        "-Dio.netty.customResourceLeakDetector=" + LeakDetector.class.getName(),
        "-D" + LeakDetector.PARENT_REPORT + "=" + LeakDetector.REPORT);
  }

  @Override
  public void afterAll(ExtensionContext context) throws IOException, InterruptedException {
    assertNoLeak();
  }

  /** Throws for the leaks since the last call. */
  static void assertNoLeak() throws IOException, InterruptedException {
    LeakDetector.sweep();
    Path report = LeakDetector.REPORT;
    if (Files.size(report) > 0) {
      String leaks = Files.readString(report);
      Files.writeString(report, "");
      throw new AssertionError(leaks);
    }
  }
}
