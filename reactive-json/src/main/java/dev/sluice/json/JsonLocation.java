package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.internal.input.Position;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** A place in the input. A location is immutable. */
public final class JsonLocation implements Serializable {
  private static final long serialVersionUID = 1L;

  private final Position position;

  JsonLocation(Position position) {
    this.position = position;
  }

  /** Returns the location with these parts. */
  public static JsonLocation of(String source, long offset, long line, long column) {
    return new JsonLocation(new Position(requireNonNull(source, "source"), offset, line, column));
  }

  /** Returns the name given with {@link JsonOptions#sourceName(String)}. */
  public String source() {
    return position.source();
  }

  /** Returns how many bytes of input come before this place. */
  public long offset() {
    return position.offset();
  }

  /** Returns the line, from 1. LF, CRLF and CR each end one. */
  public long line() {
    return position.line();
  }

  /** Returns the column in code points, from 1. */
  public long column() {
    return position.column();
  }

  /** Locations are equal if all of their parts are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonLocation that && position.equals(that.position);
  }

  @Override
  public int hashCode() {
    return position.hashCode();
  }

  /** Returns {@code source:line:column}. */
  @Override
  public String toString() {
    return source() + ':' + line() + ':' + column();
  }
}
