package dev.sluice.json.internal.databind2;

import dev.sluice.json.internal.bind.Versions;

/** The check of the Jackson 2 that is on the class path. */
public final class JacksonVersion {
  private static final String OLDEST = "2.21";

  private static volatile boolean checked;

  private JacksonVersion() {}

  public static void check() {
    if (!checked) {
      Versions.require(
          "jackson-core",
          com.fasterxml.jackson.core.json.PackageVersion.VERSION.toString(),
          OLDEST);
      Versions.require(
          "jackson-databind",
          com.fasterxml.jackson.databind.cfg.PackageVersion.VERSION.toString(),
          OLDEST);
      checked = true;
    }
  }
}
