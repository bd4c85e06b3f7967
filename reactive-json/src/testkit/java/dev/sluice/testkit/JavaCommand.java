package dev.sluice.testkit;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The command line of a child JVM, whose leaks fail the test that started it. */
public final class JavaCommand {
  /** What the tests themselves run on. */
  public static final List<String> CLASS_PATH =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator));

  /** For a child that lives for seconds, which costlier compilers and collectors never repay. */
  public static final List<String> SHORT_LIVED =
      List.of(
          "-XX:TieredStopAtLevel=1",
          "-XX:+UseSerialGC",
          "-XX:-UsePerfData",
          // Else the compilers keep opening the container's files, and descriptors come and go.
          "-XX:-UseDynamicNumberOfCompilerThreads");

  private final Class<?> main;
  private final List<String> options = new ArrayList<>(LeakCheck.childOptions());
  private List<String> classPath = CLASS_PATH;

  public JavaCommand(Class<?> main) {
    this.main = main;
  }

  public JavaCommand on(List<String> classPath) {
    this.classPath = classPath;
    return this;
  }

  /** Adds options for the JVM. Later ones overrule earlier ones. */
  public JavaCommand with(List<String> more) {
    options.addAll(more);
    return this;
  }

  public JavaCommand with(String... more) {
    return with(List.of(more));
  }

  /** Returns the words of the command, as a list that may be added to. */
  public List<String> words(String... arguments) {
    var words = new ArrayList<String>();
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(options);
    words.addAll(List.of("-cp", String.join(File.pathSeparator, classPath), main.getName()));
    words.addAll(List.of(arguments));
    return words;
  }
}
