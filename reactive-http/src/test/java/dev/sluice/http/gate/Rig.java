package dev.sluice.http.gate;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.Callable;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** Closes what a test opened, last first, and lets it wait for things and read the log. */
public final class Rig implements AfterEachCallback {
  /** Long enough for a server to have done what a test says that it must not do. */
  public static final Duration A_WHILE = Duration.ofMillis(150);

  private final Deque<AutoCloseable> opened = new ArrayDeque<>();

  public <T extends AutoCloseable> T closing(T resource) {
    opened.push(resource);
    return resource;
  }

  public void atEnd(AutoCloseable action) {
    opened.push(action);
  }

  public Wire connect(int port) throws IOException {
    return closing(Wire.to(port));
  }

  /**
   * Returns a view of the log, but for what is said of watched files, which may be an earlier
   * test's.
   */
  public Callable<String> log() {
    Callable<String> whole = wholeLog();
    return () -> whole.call().replaceAll("(?m)^\\[sluice-renewal].*\\R", "");
  }

  /** Returns a view of all that is logged from now to the end of the test. */
  public Callable<String> wholeLog() {
    PrintStream original = System.err;
    var captured = new ByteArrayOutputStream();
    System.setErr(new PrintStream(captured, true, StandardCharsets.UTF_8));
    atEnd(() -> System.setErr(original));
    return () -> captured.toString(StandardCharsets.UTF_8);
  }

  public static void await(Callable<Boolean> condition) {
    Awaitility.await()
        .pollInSameThread()
        .pollInterval(Duration.ofMillis(2))
        .atMost(Duration.ofSeconds(30))
        .dontCatchUncaughtExceptions()
        .until(condition);
  }

  @Override
  public void afterEach(ExtensionContext context) throws Exception {
    while (!opened.isEmpty()) {
      opened.pop().close();
    }
  }
}
