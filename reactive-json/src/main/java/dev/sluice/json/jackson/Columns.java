package dev.sluice.json.jackson;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Distinct names in order, which any number of {@link Row}s share. It never changes. */
final class Columns {
  static final Columns NONE = new Columns(List.of());

  private final String[] names;
  private final Map<String, Integer> indexes = new HashMap<>();

  Columns(Collection<String> distinct) {
    names = distinct.toArray(String[]::new);
    for (String name : names) {
      indexes.put(name, indexes.size());
    }
  }

  int count() {
    return names.length;
  }

  String name(int index) {
    return names[index];
  }

  /** The index of {@code name}, or -1. */
  int indexOf(@Nullable Object name) {
    return indexes.getOrDefault(name, -1);
  }
}
