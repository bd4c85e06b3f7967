package dev.sluice.json;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A place in the input. A location is immutable. */
public final class JsonLocation implements Serializable {
  private static final long serialVersionUID = 1L;

  private final String source;
  private final long offset;
  private final long line;
  private final long column;

  JsonLocation(String source, long offset, long line, long column) {
    this.source = source;
    this.offset = offset;
    this.line = line;
    this.column = column;
  }

  /** Returns the location with these parts. */
  public static JsonLocation of(String source, long offset, long line, long column) {
    return new JsonLocation(requireNonNull(source, "source"), offset, line, column);
  }

  /** Returns the name given with {@link JsonOptions#sourceName(String)}. */
  public String source() {
    return source;
  }

  /** Returns how many bytes of input come before this place. */
  public long offset() {
    return offset;
  }

  /** Returns the line, from 1. LF, CRLF and CR each end one. */
  public long line() {
    return line;
  }

  /** Returns the column in code points, from 1. */
  public long column() {
    return column;
  }

  /** Locations are equal if all of their parts are. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof JsonLocation that
        && offset == that.offset
        && line == that.line
        && column == that.column
        && source.equals(that.source);
  }

  @Override
  public int hashCode() {
    return Objects.hash(source, offset, line, column);
  }

  /** Returns {@code source:line:column}. */
  @Override
  public String toString() {
    return source + ':' + line + ':' + column;
  }
}
