package dev.sluice.http.internal;

import java.util.List;

/** Matches a name against others, of which one that ends in a star stands for all that begin so. */
public final class NamePattern {
  private NamePattern() {}

  public static boolean matchesAny(List<String> patterns, String name) {
    return patterns.stream()
        .anyMatch(
            pattern ->
                pattern.endsWith("*")
                    ? name.regionMatches(0, pattern, 0, pattern.length() - 1)
                    : name.equals(pattern));
  }
}
