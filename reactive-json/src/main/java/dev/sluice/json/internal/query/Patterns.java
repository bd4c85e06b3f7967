package dev.sluice.json.internal.query;

import com.google.re2j.Matcher;
import com.google.re2j.Pattern;
import com.google.re2j.PatternSyntaxException;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code match} and {@code search} on RE2/J, which never backtracks. Only this class needs it.
 */
final class Patterns {
  /** The work of compiling, for each character and each instruction. */
  private static final int COMPILE_COST = 32;

  /** The pattern is null if the source is no I-Regexp, and then it fits nothing. */
  private record Compiled(String source, @Nullable Pattern pattern, long size) {}

  private final WorkBudget work;

  /** The pattern that each call used last. It may come from the input, and so may change. */
  private final IdentityHashMap<Filter.Regex, Compiled> last = new IdentityHashMap<>();

  Patterns(WorkBudget work) {
    this.work = work;
  }

  boolean fits(Filter.Regex call, String source, String text) {
    Compiled compiled = last.get(call);
    if (compiled == null || !compiled.source.equals(source)) {
      compiled = compile(source);
      last.put(call, compiled);
    }
    if (compiled.pattern == null) {
      return false;
    }
    // At worst each character meets every instruction. Few patterns come near that.
    work.spend((text.length() + 1L) * (WorkBudget.STEP + compiled.size / 2));
    Matcher matcher = compiled.pattern.matcher(text);
    return call.whole() ? matcher.matches() : matcher.find();
  }

  private Compiled compile(String source) {
    IRegexp regexp = IRegexp.parse(source);
    if (regexp == null) {
      return new Compiled(source, null, 0);
    } else if (regexp.isTooLarge()) {
      throw new WorkBudget.Exhausted("a pattern of " + IRegexp.BOUNDS);
    }
    work.spend(COMPILE_COST * (regexp.inRe2().length() + regexp.size()));
    try {
      return new Compiled(source, Pattern.compile(regexp.inRe2()), regexp.size());
    } catch (PatternSyntaxException backwardsRange) {
      return new Compiled(source, null, 0);
    }
  }
}
