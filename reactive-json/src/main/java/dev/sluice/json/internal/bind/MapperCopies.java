package dev.sluice.json.internal.bind;

import java.lang.ref.SoftReference;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The copies that were last made of users' mappers. A copy has caches of its own to fill, so it
 * must outlast one binder. Finding one takes no lock, since a server does it for every request.
 */
public final class MapperCopies<M> {
  private static final int CAPACITY = 16;

  private record Copy<M>(Object original, M mapper) {}

  private volatile List<SoftReference<Copy<M>>> newestFirst = List.of();

  /** Returns the copy of whatever equals {@code original}, which is made if there is none. */
  public M get(Object original, Supplier<M> copier) {
    List<SoftReference<Copy<M>>> known = newestFirst;
    for (SoftReference<Copy<M>> reference : known) {
      Copy<M> copy = reference.get();
      if (copy != null && copy.original.equals(original)) {
        return copy.mapper;
      }
    }
    // Threads that race here only make a copy too many.
    M mapper = copier.get();
    newestFirst =
        Stream.concat(Stream.of(new SoftReference<>(new Copy<>(original, mapper))), known.stream())
            .limit(CAPACITY)
            .toList();
    return mapper;
  }
}
