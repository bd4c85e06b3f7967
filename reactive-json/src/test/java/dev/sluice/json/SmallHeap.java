package dev.sluice.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.JavaCommand;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;
import org.junit.platform.launcher.listeners.SummaryGeneratingListener;
import org.junit.platform.launcher.listeners.TestExecutionSummary;

/**
 * Runs test classes in one child JVM with a small heap. Their names must not end in {@code Test},
 * or the build would run them in its own JVM as well.
 */
final class SmallHeap {
  private static final int STACK_LINES = 12;

  private SmallHeap() {}

  static void assertPasses(int mebibytes, Class<?>... tests)
      throws IOException, InterruptedException {
    List<String> command =
        new JavaCommand(SmallHeap.class)
            .with("-Xmx" + mebibytes + "m")
            // Only a guard against hanging: a linear run takes a few seconds at most.
            .with("-Djunit.jupiter.execution.timeout.default=60s")
            .with("-Djunit.jupiter.execution.timeout.thread.mode.default=separate_thread")
            .words(Stream.of(tests).map(Class::getName).toArray(String[]::new));
    Process child = new ProcessBuilder(command).redirectErrorStream(true).start();
    try {
      String output = new String(child.getInputStream().readAllBytes(), UTF_8);
      assertThat(child.waitFor()).as("%s", output).isZero();
    } finally {
      child.destroyForcibly();
    }
  }

  public static void main(String[] classNames) {
    LauncherDiscoveryRequestBuilder request =
        LauncherDiscoveryRequestBuilder.request()
            .filters(EngineFilter.includeEngines("junit-jupiter"));
    for (String name : classNames) {
      request.selectors(DiscoverySelectors.selectClass(name));
    }
    SummaryGeneratingListener listener = new SummaryGeneratingListener();
    LauncherFactory.create().execute(request.build(), listener);
    TestExecutionSummary summary = listener.getSummary();
    summary.printFailuresTo(new PrintWriter(System.out, true, UTF_8), STACK_LINES);
    System.exit(summary.getTotalFailureCount() == 0 && summary.getTestsFoundCount() > 0 ? 0 : 1);
  }
}
