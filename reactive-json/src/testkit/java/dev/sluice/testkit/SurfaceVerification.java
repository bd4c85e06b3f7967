package dev.sluice.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The checks on a library's public API. Each library has a {@code SurfaceTest} that extends it. */
public abstract class SurfaceVerification {
  private static final Path LISTING = Path.of("api.txt");

  private static Surface surface;

  @BeforeAll
  static void readSources() throws IOException {
    surface = Surface.of(Path.of("src/main/java"));
  }

  @Test
  void everyPublicMemberHasJavadoc() {
    assertThat(surface.undocumented()).isEmpty();
  }

  @Test
  void thePublicApiIsTheListedOne() throws IOException {
    if (Boolean.getBoolean("sluice.api.update")) {
      Files.writeString(LISTING, surface.listing());
    }

    assertThat(LISTING)
        .as("If the change is meant, run: mvn test -Dtest=SurfaceTest -Dsluice.api.update")
        .hasContent(surface.listing());
  }
}
