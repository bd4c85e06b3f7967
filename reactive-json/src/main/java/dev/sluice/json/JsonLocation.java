package dev.sluice.json;

import java.io.Serializable;

/**
 * A place in the input.
 *
 * @param source the name given with {@link JsonOptions#sourceName(String)}
 * @param offset how many bytes of input come before it
 * @param line the line, from 1; LF, CRLF and CR each end one
 * @param column the column in code points, from 1
 */
public record JsonLocation(String source, long offset, long line, long column)
    implements Serializable {

  /** Returns {@code source:line:column}. */
  @Override
  public String toString() {
    return source + ':' + line + ':' + column;
  }
}
