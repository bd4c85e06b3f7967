package dev.sluice.json.internal.bind;

import java.lang.module.ModuleDescriptor.Version;

/**
 * Refuses a library that is too old, before it can fail with a linkage error in the midst of work.
 */
public final class Versions {
  private Versions() {}

  /**
   * Checks a version that the library itself has given.
   *
   * @throws IllegalStateException if {@code found} is before {@code needed}
   */
  public static void require(String library, String found, String needed) {
    if (Version.parse(found).compareTo(Version.parse(needed + "-0")) < 0) {
      throw new IllegalStateException(
          "Sluice needs %s %s or later, but found %s".formatted(library, needed, found));
    }
  }

  /** Goes by the manifest of the class's jar, unless it has been repackaged under another title. */
  public static void require(String library, Class<?> member, String needed) {
    Package manifest = member.getPackage();
    if (library.equals(manifest.getImplementationTitle())
        && manifest.getImplementationVersion() != null) {
      require(library, manifest.getImplementationVersion(), needed);
    }
  }
}
