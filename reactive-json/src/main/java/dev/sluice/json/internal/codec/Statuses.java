package dev.sluice.json.internal.codec;

import org.springframework.util.ClassUtils;
import org.springframework.web.server.ContentTooLargeException;
import org.springframework.web.server.PayloadTooLargeException;
import org.springframework.web.server.ResponseStatusException;

/**
 * The exception for 413, which Spring 7.0 renamed. Applications catch the one that their Spring
 * throws.
 */
public final class Statuses {
  private static final boolean RENAMED =
      ClassUtils.isPresent(
          "org.springframework.web.server.ContentTooLargeException",
          Statuses.class.getClassLoader());

  private Statuses() {}

  public static ResponseStatusException tooLarge(Throwable cause) {
    return RENAMED ? Spring7.tooLarge(cause) : Spring6.tooLarge(cause);
  }

  // Each has a class of its own, since verifying a class loads the exceptions that it names.

  private static final class Spring7 {
    static ResponseStatusException tooLarge(Throwable cause) {
      return new ContentTooLargeException(cause);
    }
  }

  private static final class Spring6 {
    @SuppressWarnings("deprecation")
    static ResponseStatusException tooLarge(Throwable cause) {
      return new PayloadTooLargeException(cause);
    }
  }
}
