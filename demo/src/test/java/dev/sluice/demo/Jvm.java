package dev.sluice.demo;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.testkit.LeakCheck;
import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;

/**
 * The command lines of child JVMs. The tests start dozens, and most of what each does is to load
 * the same classes, so those that run the product share one archive of them.
 */
final class Jvm {
  /** What sluice.jar holds. Each other jar would take one of a limited number of descriptors. */
  private static final String PRODUCT =
      ".*(classes|(reactive-|reactor-|netty-|picocli|micrometer|prometheus|HdrHistogram|slf4j|zstd"
          + "|kafka-clients|progressbar|jline|blockhound)[^/]*\\.jar)";

  private static final String OWN_CLASS_PATH = System.getProperty("java.class.path");
  private static final Path HOME = Path.of("target/child-jvm").toAbsolutePath();
  private static final Path ARCHIVE = HOME.resolve("classes.jsa");
  private static final Path CLASS_PATH = HOME.resolve("class-path");
  private static final Path STAMP = HOME.resolve("stamp");

  private static String productClassPath;

  private Jvm() {}

  /** Runs a class that needs only the product. Later options overrule earlier ones. */
  static List<String> product(Class<?> main, List<String> options) throws IOException {
    var all = new ArrayList<>(List.of("-Xmx64m", "-XX:SharedArchiveFile=" + ARCHIVE));
    all.addAll(options);
    return command(productClassPath(), main, all);
  }

  /** Runs a class with all that the tests themselves have. */
  static List<String> withEverything(Class<?> main, String... options) {
    return command(OWN_CLASS_PATH, main, List.of(options));
  }

  private static List<String> command(String classPath, Class<?> main, List<String> options) {
    var command =
        new ArrayList<>(List.of(Path.of(System.getProperty("java.home"), "bin/java").toString()));
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
    command.addAll(LeakCheck.childOptions());
    command.add("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
    command.add("-XX:+ExitOnOutOfMemoryError");
    command.addAll(options);
    command.addAll(List.of("-cp", classPath, main.getName()));
    return command;
  }

  /** Tests run in several JVMs, of which the first to get here makes the archive. */
  private static synchronized String productClassPath() throws IOException {
    if (productClassPath == null) {
      List<Path> entries =
          Stream.of(OWN_CLASS_PATH.split(File.pathSeparator))
              .filter(entry -> entry.matches(PRODUCT))
              .map(Path::of)
              .toList();
      String stamp = Runtime.version() + " " + entries + " " + lastChange(entries);
      Files.createDirectories(HOME);
      try (FileChannel lock = FileChannel.open(HOME.resolve("lock"), CREATE, WRITE)) {
        lock.lock();
        if (!Files.exists(STAMP) || !Files.readString(STAMP).equals(stamp)) {
          Files.deleteIfExists(STAMP);
          Files.writeString(CLASS_PATH, archive(entries));
          Files.writeString(STAMP, stamp);
        }
        productClassPath = Files.readString(CLASS_PATH);
      }
    }
    return productClassPath;
  }

  private static long lastChange(List<Path> entries) throws IOException {
    long latest = 0;
    for (Path entry : entries) {
      try (Stream<Path> files = Files.walk(entry)) {
        latest = files.mapToLong(file -> file.toFile().lastModified()).reduce(latest, Math::max);
      }
    }
    return latest;
  }

  /** Returns the class path that goes with the archive, which takes classes only from jars. */
  private static String archive(List<Path> entries) throws IOException {
    var jars = new ArrayList<String>();
    for (Path entry : entries) {
      String jar =
          (Files.isDirectory(entry) ? HOME.resolve(jars.size() + ".jar") : entry).toString();
      if (Files.isDirectory(entry)) {
        ToolProvider tool = ToolProvider.findFirst("jar").orElseThrow();
        assertThat(tool.run(System.out, System.err, "c0f", jar, "-C", entry.toString(), "."))
            .isZero();
      }
      jars.add(jar);
    }
    String classPath = String.join(File.pathSeparator, jars);
    // Not ArchiveClassesAtExit, which can crash JDK 17 while other threads run.
    Path list = HOME.resolve("classes.list");
    List<String> rehearse =
        command(classPath, Rehearsal.class, List.of("-XX:DumpLoadedClassList=" + list));
    rehearse.add(Integer.toString(Lab.freePort()));
    run(rehearse);
    Files.deleteIfExists(ARCHIVE);
    run(
        command(
            classPath,
            Rehearsal.class,
            List.of(
                "-Xshare:dump",
                "-XX:SharedClassListFile=" + list,
                "-XX:SharedArchiveFile=" + ARCHIVE)));
    return classPath;
  }

  private static void run(List<String> command) throws IOException {
    try (var child = new Child(HOME, Map.of(), command)) {
      assertThat(child.exitCode()).as(child.out() + child.err()).isZero();
    }
  }

  /** Uses the classes that most tests will, given a free port. */
  static final class Rehearsal {
    private Rehearsal() {}

    public static void main(String[] args) throws IOException {
      Files.writeString(Path.of("in.json"), "{\"a\":1}");
      new Thread(() -> Sluice.run("serve", "--port", args[0], "--admin-port", "0")).start();
      Sluice.run("select", "$.a", "in.json");
      System.exit(Sluice.run("send", "http://127.0.0.1:" + args[0] + "/ingest/s", "in.json"));
    }
  }
}
