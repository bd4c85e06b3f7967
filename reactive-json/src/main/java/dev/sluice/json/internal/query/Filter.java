package dev.sluice.json.internal.query;

import java.util.List;

/** A logical expression (RFC 9535 section 2.3.5). */
public sealed interface Filter {
  record Or(List<Filter> terms) implements Filter {}

  record And(List<Filter> terms) implements Filter {}

  record Not(Filter term) implements Filter {}

  record Exists(Query query) implements Filter {}

  /** Every other comparison is written in terms of this and {@link Less}. */
  record Equal(Operand left, Operand right) implements Filter {}

  record Less(Operand left, Operand right, boolean orEqual) implements Filter {}

  /** The function {@code match} if the whole text must fit, and otherwise {@code search}. */
  record Regex(Operand text, Operand pattern, boolean whole) implements Filter {}

  /** An expression whose result is one value, or nothing. */
  sealed interface Operand {}

  /** The value is held as JSON, so that it compares as any other does. */
  record Literal(Node value) implements Operand {}

  /** A singular query. If a name is repeated in an object, the first counts. */
  record At(Query query) implements Operand {}

  record Value(Query query) implements Operand {}

  record Count(Query query) implements Operand {}

  record Length(Operand of) implements Operand {}
}
