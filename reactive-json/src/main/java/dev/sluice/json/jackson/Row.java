package dev.sluice.json.jackson;

import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/**
 * The members of an object, in the order that they were put, as in a {@link LinkedHashMap}. The
 * records of a stream mostly have the same names, so those are kept once, in {@link Columns}, and a
 * member costs one store into an array. Members that do not fit the columns follow in a map.
 */
final class Row extends OrderedMap<String, JsonNode> {
  private final Columns columns;

  /** By column, with null for a member that is absent. */
  private final @Nullable JsonNode[] cells;

  private int filled;

  /** To keep the order, only a column from this one on can take a new member. */
  private int nextColumn;

  private Map<String, JsonNode> overflow = Collections.emptyMap();

  Row(Columns columns) {
    this.columns = columns;
    this.cells = new JsonNode[columns.count()];
  }

  boolean fitsItsColumns() {
    return overflow.isEmpty();
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // The tokenizer gives the same string for the same name.
  public @Nullable JsonNode put(String name, JsonNode value) {
    Objects.requireNonNull(value, "value");
    boolean isNext = nextColumn < cells.length && columns.name(nextColumn) == name;
    int column = isNext ? nextColumn : columns.indexOf(name);
    if (column < nextColumn) {
      return putOutOfTurn(column, name, value);
    }
    cells[column] = value;
    nextColumn = column + 1;
    filled++;
    return null;
  }

  private @Nullable JsonNode putOutOfTurn(int column, String name, JsonNode value) {
    JsonNode old = cell(column);
    if (old != null) {
      cells[column] = value;
      return old;
    }
    if (!(overflow instanceof LinkedHashMap)) {
      overflow = new LinkedHashMap<>();
      nextColumn = cells.length;
    }
    return overflow.put(name, value);
  }

  @Override
  public @Nullable JsonNode get(@Nullable Object name) {
    JsonNode value = cell(columns.indexOf(name));
    return value != null ? value : overflow.get(name);
  }

  @Override
  public boolean containsKey(@Nullable Object name) {
    return get(name) != null;
  }

  @Override
  public @Nullable JsonNode remove(@Nullable Object name) {
    int column = columns.indexOf(name);
    JsonNode old = cell(column);
    if (old == null) {
      return overflow.remove(name);
    }
    cells[column] = null;
    filled--;
    return old;
  }

  @Override
  public int size() {
    return filled + overflow.size();
  }

  private @Nullable JsonNode cell(int column) {
    return column < 0 ? null : cells[column];
  }

  @Override
  Iterator<Entry<String, JsonNode>> entries() {
    return new Members();
  }

  private final class Members implements Iterator<Entry<String, JsonNode>> {
    private final Iterator<Entry<String, JsonNode>> rest = overflow.entrySet().iterator();
    private int column;

    /** The name last given, if it was a column's and has not been removed. */
    private @Nullable String last;

    @Override
    public boolean hasNext() {
      while (column < cells.length && cells[column] == null) {
        column++;
      }
      return column < cells.length || rest.hasNext();
    }

    @Override
    public Entry<String, JsonNode> next() {
      if (!hasNext() || column == cells.length) {
        last = null;
        return rest.next();
      }
      last = columns.name(column);
      return new SimpleEntry<>(last, Objects.requireNonNull(cells[column++])) {
        @Override
        public JsonNode setValue(JsonNode value) {
          put(getKey(), value);
          return super.setValue(value);
        }
      };
    }

    @Override
    public void remove() {
      if (last == null) {
        rest.remove();
      } else {
        Row.this.remove(last);
        last = null;
      }
    }
  }
}
