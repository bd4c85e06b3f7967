package dev.sluice.json.internal.databind;

import dev.sluice.json.internal.bind.Versions;

/** The check of the Jackson 3 that is on the class path. */
public final class JacksonVersion {
  private static final String OLDEST = "3.1";

  private static volatile boolean checked;

  private JacksonVersion() {}

  public static void check() {
    if (!checked) {
      Versions.require(
          "jackson-core", tools.jackson.core.json.PackageVersion.VERSION.toString(), OLDEST);
      Versions.require(
          "jackson-databind", tools.jackson.databind.cfg.PackageVersion.VERSION.toString(), OLDEST);
      checked = true;
    }
  }
}
