package dev.sluice.json.internal.rewrite;

import static java.util.Objects.requireNonNull;

import dev.sluice.json.JsonRecord;
import dev.sluice.json.JsonTokenizer;
import dev.sluice.json.internal.read.Cursor;
import dev.sluice.json.internal.read.RecordAccess;
import dev.sluice.json.internal.read.WholeValue;
import dev.sluice.json.internal.tape.Kind;
import dev.sluice.json.internal.walk.Automaton;
import dev.sluice.json.internal.walk.Walk;
import dev.sluice.json.internal.write.Output;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Writes each top-level value as a compact line, with the changes that some rules ask for. */
public final class Rewriter {
  private static final int BUFFER_SIZE = 32 << 10;

  /**
   * A container that the walk is in.
   *
   * @param kept whether its children stay unless a rule says otherwise
   * @param pendingFrom where it starts in the pending bytes, if it is still there
   */
  private record Level(char closer, boolean kept, int pendingFrom) {}

  private final List<Rule> rules;
  private final boolean keepsAll;
  private final Walk walk;
  private final ValueCopier copier = new ValueCopier();
  private final Deque<Level> levels = new ArrayDeque<>();
  private final Output out = new Output();

  /**
   * The names and brackets that lead to the current value, until something in them is known to
   * stay.
   */
  private final Output pending = new Output();

  /** Where the current value's name or comma starts in those. */
  private int valueFrom;

  /** Whether the output ends in a value, so that a comma is due. */
  private boolean afterValue;

  /** The kind of the last top-level value that was written. */
  private int rootKind;

  private @Nullable Cursor copying;
  private @Nullable RuntimeException failure;

  public Rewriter(JsonTokenizer input, List<Rule> rules) {
    this.rules = rules;
    this.keepsAll = rules.stream().noneMatch(Rule.Keep.class::isInstance);
    this.walk = new Walk(input, new Automaton(rules.stream().map(Rule::path).toList()));
    walk.visitAll(this::name);
  }

  /** Rewrites one record, unless the rules leave nothing of it. */
  public static Optional<JsonRecord> rewrite(JsonRecord record, List<Rule> rules) {
    Rewriter rewriter = new Rewriter(record.tokenizer(record.options().wholeStrings()), rules);
    while (rewriter.step()) {}
    Output line = rewriter.out;
    if (line.size() == 0) {
      return Optional.empty();
    }
    line.truncate(line.size() - 1);
    // A walk tells a number's kind only by its first byte, and the record knows.
    int kind =
        rewriter.rootKind == Kind.RAW_NUMBER
            ? RecordAccess.valueOf(record).kind()
            : rewriter.rootKind;
    return Optional.of(RecordAccess.rewritten(record, line, kind));
  }

  /** Returns more of the output, or null if the input fed so far gives no more. */
  public @Nullable ByteBuffer poll() {
    try {
      while (failure == null && out.size() < BUFFER_SIZE && step()) {}
    } catch (RuntimeException e) {
      failure = e;
    }
    if (out.size() == 0 && failure != null) {
      throw failure;
    }
    return out.size() == 0 ? null : out.take();
  }

  private boolean step() {
    if (copying != null) {
      if (!copier.copy(copying, out)) {
        return false;
      }
      copying = null;
      valueEnded();
    }
    switch (walk.next()) {
      case VALUE -> atValue();
      case SKIPPED -> valueEnded();
      case CLOSE -> close();
      case NEED_INPUT, END -> {
        return false;
      }
    }
    return true;
  }

  private void name(Cursor cursor) {
    beginChild();
    ValueCopier.copyToken(cursor, pending);
    pending.put(':');
  }

  /** Whatever is pending ends in an opening bracket. */
  private void beginChild() {
    valueFrom = pending.size();
    if (valueFrom == 0 && afterValue) {
      pending.put(',');
    }
  }

  private void atValue() {
    Level parent = levels.peek();
    boolean kept = parent == null ? keepsAll : parent.kept;
    boolean dropped = false;
    boolean keepsInside = false;
    boolean changesInside = false;
    Rule replacement = null;
    for (int i = walk.states.count() - 1; i >= 0; i--) {
      Rule rule = rules.get(walk.states.path(i));
      boolean matches = walk.states.isMatch(i);
      if (rule instanceof Rule.Keep) {
        kept |= matches;
        keepsInside |= !matches;
      } else if (!matches) {
        changesInside = true;
      } else if (rule instanceof Rule.Drop) {
        dropped = true;
      } else {
        replacement = rule;
      }
    }
    boolean goesIn = (kept ? changesInside : keepsInside) && walk.mayMatchInside();
    // A top-level container stays, even with nothing in it.
    boolean isEmptyRoot = parent == null && !kept && Kind.opens(walk.kind());
    boolean stays = !dropped && (kept || (goesIn && replacement == null) || isEmptyRoot);
    if (stays && replacement instanceof Rule.Compute && walk.held() == null) {
      walk.hold();
      return;
    }
    if (parent == null || parent.closer == ']') {
      beginChild();
    }
    if (!stays) {
      pending.truncate(valueFrom);
      walk.skip();
    } else if (replacement != null) {
      replace(replacement);
    } else if (goesIn || isEmptyRoot) {
      enter(kept);
    } else {
      beginValue(walk.kind());
      copying = walk.read();
    }
  }

  private void replace(Rule rule) {
    JsonRecord with =
        rule instanceof Rule.Compute computed
            ? computed.replacement().apply(requireNonNull(walk.held()))
            : ((Rule.Replace) rule).replacement();
    WholeValue value = RecordAccess.valueOf(with);
    beginValue(value.kind());
    out.put(value.bytes(), value.from(), value.to());
    walk.skip();
  }

  private void enter(boolean kept) {
    boolean isObject = walk.kind() == Kind.START_OBJECT;
    pending.put(isObject ? '{' : '[');
    if (kept || levels.isEmpty()) {
      beginValue(walk.kind());
      afterValue = false;
    }
    levels.push(new Level(isObject ? '}' : ']', kept, valueFrom));
    walk.enter();
  }

  private void close() {
    Level level = levels.pop();
    if (pending.size() > 0) {
      pending.truncate(level.pendingFrom);
    } else {
      out.put(level.closer);
      afterValue = true;
      valueEnded();
    }
  }

  private void beginValue(int kind) {
    out.move(pending);
    afterValue = true;
    rootKind = levels.isEmpty() ? kind : rootKind;
  }

  private void valueEnded() {
    if (levels.isEmpty() && afterValue) {
      out.put('\n');
      afterValue = false;
    }
  }
}
