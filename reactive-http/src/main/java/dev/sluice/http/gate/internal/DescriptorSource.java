package dev.sluice.http.gate.internal;

import com.sun.management.UnixOperatingSystemMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import reactor.util.Loggers;

/** A way to learn how many descriptors the process has open, and how many it may have. */
public interface DescriptorSource {
  /** The system property that rules out the better sources. */
  String PROPERTY = "sluice.gate.count";

  /** The count of a source that could not count, as when that takes a descriptor itself. */
  long ALL = Integer.MAX_VALUE;

  /** The limit of a source that knows none. */
  long UNKNOWN = 0;

  /** Returns the open count, or {@link #ALL}, given how many of them the gates know of. */
  long open(long known);

  /** Returns the limit, which another process may change at any time, or {@link #UNKNOWN}. */
  long limit();

  /** Returns whether {@link #open} takes constant time, so that an event loop may call it. */
  boolean isCheap();

  /** Returns the best source that this platform has and that {@link #PROPERTY} allows. */
  static DescriptorSource best() {
    String wanted = System.getProperty(PROPERTY, "kernel");
    Optional<DescriptorSource> found =
        switch (wanted) {
          case "kernel" -> jdk().map(jdk -> Kernel.works() ? new Kernel(jdk) : jdk);
          case "jdk" -> jdk();
          case "connections" -> Optional.of(new OwnConnections());
          default ->
              throw new IllegalArgumentException(
                  PROPERTY + " must be kernel, jdk or connections, but is '" + wanted + "'");
        };
    if (found.isEmpty()) {
      Loggers.getLogger(GateSettings.LOGGER)
          .warn("This runtime cannot count descriptors; the gate counts only its own connections");
    }
    return found.orElseGet(OwnConnections::new);
  }

  private static Optional<DescriptorSource> jdk() {
    boolean linked = ModuleLayer.boot().findModule("jdk.management").isPresent();
    return linked ? Jdk.find() : Optional.empty();
  }

  /** Since Linux 6.2 the size of {@code /proc/self/fd} is the count. Reading it opens nothing. */
  record Kernel(DescriptorSource limits) implements DescriptorSource {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    static boolean works() {
      return count() != ALL;
    }

    private static long count() {
      try {
        long size = Files.size(DESCRIPTORS);
        return size > 0 ? size : ALL;
      } catch (IOException e) {
        return ALL;
      }
    }

    @Override
    public long open(long known) {
      return count();
    }

    @Override
    public long limit() {
      return limits.limit();
    }

    @Override
    public boolean isCheap() {
      return true;
    }
  }

  /** The JDK lists a directory, in time that grows with the count. */
  record Jdk(UnixOperatingSystemMXBean system) implements DescriptorSource {
    static Optional<DescriptorSource> find() {
      return ManagementFactory.getOperatingSystemMXBean() instanceof UnixOperatingSystemMXBean unix
          ? Optional.of(new Jdk(unix))
          : Optional.empty();
    }

    @Override
    public long open(long known) {
      try {
        return system.getOpenFileDescriptorCount();
      } catch (InternalError noDescriptorToListWith) {
        return ALL;
      }
    }

    @Override
    public long limit() {
      long limit = system.getMaxFileDescriptorCount();
      // A descriptor is an int, and RLIM_INFINITY arrives as -1.
      return limit < 0 ? ALL : Math.min(limit, ALL);
    }

    @Override
    public boolean isCheap() {
      return false;
    }
  }

  /** The last resort, blind to files and outbound sockets. */
  record OwnConnections() implements DescriptorSource {
    @Override
    public long open(long known) {
      return known;
    }

    @Override
    public long limit() {
      return UNKNOWN;
    }

    @Override
    public boolean isCheap() {
      return true;
    }
  }
}
