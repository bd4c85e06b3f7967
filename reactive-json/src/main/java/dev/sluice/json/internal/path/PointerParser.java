package dev.sluice.json.internal.path;

import dev.sluice.json.internal.query.Segment;
import dev.sluice.json.internal.query.Slice;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a JSON Pointer (RFC 6901). */
final class PointerParser {
  private static final Pattern BAD_ESCAPE = Pattern.compile("~(?![01])");
  private static final Pattern INDEX = Pattern.compile("0|[1-9][0-9]{0,17}");

  private PointerParser() {}

  static List<Segment> parse(String pointer) {
    Matcher bad = BAD_ESCAPE.matcher(pointer);
    if (bad.find()) {
      throw new PathFault(bad.end(), "expected '0' or '1' after '~'");
    }
    String[] tokens = pointer.split("/", -1);
    List<Segment> segments = new ArrayList<>();
    for (int i = 1; i < tokens.length; i++) {
      // The same token is a name in an object and an index in an array.
      String name = tokens[i].replace("~1", "/").replace("~0", "~");
      List<Slice> index =
          INDEX.matcher(name).matches() ? List.of(Slice.only(Long.parseLong(name))) : List.of();
      segments.add(
          new Segment(
              /* descendant= */ false, /* wildcards= */ 0, List.of(name), index, List.of()));
    }
    return List.copyOf(segments);
  }
}
