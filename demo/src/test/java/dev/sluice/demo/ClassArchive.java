package dev.sluice.demo;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * The libraries' classes, parsed and verified once for the dozens of children that load them, which
 * halves the cost of starting each. It holds none of our own, so it lasts from build to build.
 */
final class ClassArchive {
  private static final Path HOME = Path.of("target/class-archive").toAbsolutePath();
  private static final Path ARCHIVE = HOME.resolve(fingerprint() + ".jsa");

  private ClassArchive() {}

  /** The first JVM to ask makes the archive. Meanwhile, the others' children do without. */
  static synchronized List<String> options() throws IOException {
    Files.createDirectories(HOME);
    try (FileChannel lock = FileChannel.open(HOME.resolve("lock"), CREATE, WRITE)) {
      if (lock.tryLock() != null && !Files.exists(ARCHIVE)) {
        make(Files.createTempDirectory(HOME, "making"));
      }
    }
    return Files.exists(ARCHIVE) ? List.of("-XX:SharedArchiveFile=" + ARCHIVE) : List.of();
  }

  private static String fingerprint() {
    List<Long> changed = Jvm.LIBRARIES.stream().map(jar -> new File(jar).lastModified()).toList();
    String jdk = System.getProperty("java.home") + Runtime.version();
    return Integer.toHexString(Objects.hash(jdk, Jvm.LIBRARIES, changed));
  }

  /** In two steps, because ArchiveClassesAtExit can crash JDK 17 while other threads run. */
  private static void make(Path scratch) throws IOException {
    Files.writeString(scratch.resolve("in.json"), "{\"a\":[1]}");
    run(
        scratch,
        Jvm.withoutArchive(Rehearsal.class)
            .with("-XX:DumpLoadedClassList=classes")
            .words(Integer.toString(Lab.freePort())));
    run(
        scratch,
        Jvm.withoutArchive(Rehearsal.class)
            .on(Jvm.LIBRARIES)
            .with("-Xmx256m", "-Xshare:dump", "-XX:SharedClassListFile=classes")
            .with("-XX:SharedArchiveFile=archive")
            .words());
    Files.move(scratch.resolve("archive"), ARCHIVE, ATOMIC_MOVE);
  }

  private static void run(Path scratch, List<String> command) throws IOException {
    try (var child = new Child(scratch, Map.of(), command)) {
      assertThat(child.exitCode()).as("%s%s", child.out(), child.err()).isZero();
    }
  }

  /** Serves on the given port and sends a file there, to show which classes that takes. */
  static final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException, InterruptedException {
      String port = args[0];
      new Thread(() -> Sluice.main(new String[] {"serve", "--port", port, "--admin-port", "0"}))
          .start();
      while (!isListening(Integer.parseInt(port))) {
        Thread.sleep(50);
      }
      Sluice.main(new String[] {"send", "http://127.0.0.1:" + port + "/ingest/s", "in.json"});
    }

    private static boolean isListening(int port) throws IOException {
      try (var socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        return socket.isConnected();
      } catch (ConnectException notYet) {
        return false;
      }
    }
  }
}
