package dev.sluice.json.oracle;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** The released build, whose jar the environment names, beside the one under test. */
public final class Release {
  private static final String VARIABLE = "SLUICE_RELEASE_JAR";

  private static BiConsumer<List<Trial>, Consumer<Object[]>> driver;

  private Release() {}

  public static boolean isAvailable() {
    return System.getenv(VARIABLE) != null;
  }

  /** Skips the test if there is no release. */
  static void assumeAvailable() {
    if (!isAvailable()) {
      System.err.println("Skipped: set " + VARIABLE + " to the released reactive-json jar");
    }
    assumeTrue(isAvailable(), VARIABLE + " is not set");
  }

  /** A {@link Driver} that is linked to the release. */
  @SuppressWarnings("unchecked") // That is what Driver implements.
  static synchronized BiConsumer<List<Trial>, Consumer<Object[]>> driver() {
    if (driver == null) {
      Path jar = Path.of(System.getenv(VARIABLE));
      if (!Files.isRegularFile(jar)) {
        throw new IllegalStateException(VARIABLE + " names no file: " + jar);
      }
      try {
        URL tests = Driver.class.getProtectionDomain().getCodeSource().getLocation();
        Class<?> type =
            new ChildFirst(jar.toUri().toURL(), tests).loadClass(Driver.class.getName());
        driver = (BiConsumer<List<Trial>, Consumer<Object[]>>) type.getConstructor().newInstance();
      } catch (IOException | ReflectiveOperationException e) {
        throw new IllegalStateException("cannot load " + jar, e);
      }
    }
    return driver;
  }

  /**
   * Never falls back on its parent for Sluice's classes, which would compare a build with itself.
   */
  private static final class ChildFirst extends URLClassLoader {
    ChildFirst(URL... urls) {
      super("release", urls, Release.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (!name.startsWith("dev.sluice.") || name.startsWith(Trial.class.getName())) {
        return super.loadClass(name, resolve);
      }
      synchronized (getClassLoadingLock(name)) {
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : findClass(name);
      }
    }
  }
}
