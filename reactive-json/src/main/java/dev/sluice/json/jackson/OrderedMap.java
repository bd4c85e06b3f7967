package dev.sluice.json.jackson;

import java.util.AbstractCollection;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import org.jspecify.annotations.Nullable;

/**
 * The views of a map that has an order and no nulls, as {@link LinkedHashMap} gives them. Those of
 * {@link AbstractMap} let a parallel stream lose the order, and find a key by trying them all.
 */
abstract class OrderedMap<K, V> extends AbstractMap<K, V> {
  abstract Iterator<Entry<K, V>> entries();

  @Override
  public abstract int size();

  @Override
  public Set<Entry<K, V>> entrySet() {
    return new OrderedSet<>() {
      @Override
      public Iterator<Entry<K, V>> iterator() {
        return entries();
      }
    };
  }

  @Override
  public Set<K> keySet() {
    Set<K> keys = super.keySet();
    return new OrderedSet<>() {
      @Override
      public Iterator<K> iterator() {
        return keys.iterator();
      }

      @Override
      public boolean contains(@Nullable Object key) {
        return containsKey(key);
      }

      @Override
      public boolean remove(@Nullable Object key) {
        return OrderedMap.this.remove(key) != null;
      }
    };
  }

  @Override
  public Collection<V> values() {
    Collection<V> values = super.values();
    return new AbstractCollection<>() {
      @Override
      public Iterator<V> iterator() {
        return values.iterator();
      }

      @Override
      public int size() {
        return values.size();
      }

      @Override
      public Spliterator<V> spliterator() {
        return Spliterators.spliterator(this, Spliterator.ORDERED);
      }
    };
  }

  private abstract class OrderedSet<T> extends AbstractSet<T> {
    @Override
    public int size() {
      return OrderedMap.this.size();
    }

    @Override
    public Spliterator<T> spliterator() {
      return Spliterators.spliterator(this, Spliterator.ORDERED | Spliterator.DISTINCT);
    }
  }
}
