package dev.sluice.demo;

import dev.sluice.testkit.JavaCommand;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** The command lines of child JVMs that run the product. */
final class Jvm {
  /** What sluice.jar holds. Each other jar would take one of a limited number of descriptors. */
  static final List<String> LIBRARIES =
      onClassPath(
          ".*(reactive-streams|reactor-|netty-|picocli|micrometer|prometheus|HdrHistogram|slf4j"
              + "|re2j|bctls|bcutil|bcprov|zstd|kafka-clients|progressbar|jline|blockhound)[^/]*\\.jar");

  private static final List<String> OWN =
      onClassPath(".*(classes|reactive-(json|http)[^/]*\\.jar)");

  private Jvm() {}

  /** Runs a class that needs only the product, in a heap of 64 MiB unless the options differ. */
  static List<String> product(Class<?> main, List<String> options) throws IOException {
    return withoutArchive(main).with(ClassArchive.options()).with(options).words();
  }

  /** The libraries come first, because a class path must begin as that of its archive does. */
  static JavaCommand withoutArchive(Class<?> main) {
    return new JavaCommand(main)
        .on(Stream.concat(LIBRARIES.stream(), OWN.stream()).toList())
        .with(JavaCommand.SHORT_LIVED)
        .with("-Xms64m", "-Xmx64m", "-XX:+ExitOnOutOfMemoryError")
        .with("--enable-native-access=ALL-UNNAMED"); // As the jar's manifest does.
  }

  private static List<String> onClassPath(String pattern) {
    return JavaCommand.CLASS_PATH.stream().filter(entry -> entry.matches(pattern)).toList();
  }
}
