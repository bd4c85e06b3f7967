package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonException;
import dev.sluice.json.JsonLimitException;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import dev.sluice.json.flux.JsonCheckpoint;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.flux.JsonMatch;
import dev.sluice.json.flux.JsonQuery;
import dev.sluice.json.flux.JsonRewrite;
import dev.sluice.json.flux.Outcome;
import dev.sluice.json.fuzz.ReferencePath.Node;
import dev.sluice.json.select.Holding;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.Selection;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import reactor.core.publisher.Flux;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * Paths are accepted, select and rewrite as {@link ReferencePath} says, and a selection can be
 * resumed after any match. An input is a document and then up to three paths, with a zero byte
 * before each.
 */
final class PathTarget implements Target {
  private static final JsonOptions OPTIONS =
      JsonOptions.defaults().framing(Framing.SINGLE).numbers(NumberMode.RAW);

  /** A tree cannot hold a name twice, and the reference is too slow for a very deep one. */
  private static final JsonMapper MAPPER =
      JsonMapper.builder(
              JsonFactory.builder()
                  .streamReadConstraints(
                      StreamReadConstraints.builder().maxNestingDepth(24).build())
                  .build())
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .enable(JsonNodeFeature.USE_BIG_DECIMAL_FOR_FLOATS)
          .build();

  private static final String[] SEGMENTS =
      """
      .a|.b|.a|.*|..a|..*|..[0]|[0]|[1]|[*]|[1:]|[:2]|[::2]|[ 0 , 2:9:3 ]|['a',"b"]|['']|.é|\
      ['\\u00e9\\n']|["\\uD83D\\uDE80"]|['\\'"']|[-1]|[?@.a]|[9007199254740991]| ..name|\
      [-2:]|[:-1]|[::-1]|[::-2]|[-3:-1]|[2::-2]|[-2::-1]|[:-3:-1]|[0,-1]|..[-1]"""
          .split("\\|", -1);

  private static final String[] OPERANDS =
      "@ @ @.a @.b @[0] @[-1] $.a $[0] 0 1 1.0 -1e0 'a' '' true null length(@) count(@.*) count(@..*) value(@..a)"
          .split(" ", -1);
  private static final String[] TESTS =
      "@.a @.* @..b !@[1] $[1] @[?@] match(@,'a.*') search(@.a,'[a-z]') search(@,$.a)"
          .split(" ", -1);

  private record Match(String path, String pointer, JsonNode value) {}

  @Override
  public void check(byte[] input) {
    List<String> pieces = List.of(new String(input, UTF_8).split("\0", 4));
    try {
      List<String> paths =
          pieces.subList(1, pieces.size()).stream().filter(PathTarget::compiles).toList();
      if (!paths.isEmpty()) {
        check(pieces.get(0), paths);
      }
    } catch (ReferenceFilter.Beyond e) {
      // All that could be checked without the reference has been.
    }
  }

  private static void check(String text, List<String> paths) {
    byte[] document = text.getBytes(UTF_8);
    Transcript selected = Selection.of(document, OPTIONS, paths.toArray(String[]::new));
    ReferenceFilter.assume(!(selected.error() instanceof JsonLimitException));
    String error = String.valueOf(Transcript.tokens(Chunks.whole(document), OPTIONS).error());
    assertThat(String.valueOf(selected.error())).isEqualTo(error);

    JsonRewrite masking = JsonRewrite.none().mask(paths.get(0));
    JsonRewrite keeping = JsonRewrite.none().keep(paths.get(0));
    for (String path : paths.subList(1, paths.size())) {
      masking = masking.drop(path);
      keeping = keeping.drop(path);
    }
    Outcome masked = Outcome.ofUtf8(document, JsonFlux.rewriting(OPTIONS, masking));
    Outcome kept = Outcome.ofUtf8(document, JsonFlux.rewriting(OPTIONS, keeping));
    assertThat(String.valueOf(masked.error())).isEqualTo(error);
    assertThat(String.valueOf(kept.error())).isEqualTo(error);
    checkResuming(document, paths);

    Optional<Node> root = tree(text).filter(tree -> selected.error() == null).map(Node::root);
    if (root.isPresent()) {
      List<Match> expected = expected(root.get(), paths);
      assertThat(selected.items().stream().map(item -> match((JsonRecord) item)).toList())
          .isEqualTo(expected);
      Set<String> first = pointers(root.get(), paths.subList(0, 1));
      Set<String> others = pointers(root.get(), paths.subList(1, paths.size()));
      assertWritten(masked, new ReferenceRewrite(others, first, Set.of()).apply(root.get(), true));
      assertWritten(kept, new ReferenceRewrite(others, Set.of(), first).apply(root.get(), false));
    }
  }

  private static void assertWritten(Outcome outcome, JsonNode expected) {
    assertThat(outcome.output().isEmpty() ? null : MAPPER.readTree(outcome.output()))
        .isEqualTo(expected);
    assertThat(outcome.output()).matches("([^\n]+\n)?");
  }

  /** From a few of the matches on, the later ones and the error are the same, with their places. */
  private static void checkResuming(byte[] document, List<String> paths) {
    // Where a filter needs the root, the path's holding does not show whether it also counts from
    // the end.
    if (paths.stream()
        .anyMatch(
            path ->
                JsonPath.compile(path).holding().compareTo(Holding.CANDIDATE) > 0
                    && path.contains("-"))) {
      return;
    }
    JsonQuery query =
        JsonQuery.of(paths.get(0), paths.subList(1, paths.size()).toArray(String[]::new));
    List<String> all = withCheckpoints(document, 0, query);
    for (int i = 0; i < all.size() - 1; i += 1 + all.size() / 4) {
      JsonCheckpoint saved = JsonCheckpoint.parse(all.get(i).substring(0, all.get(i).indexOf(' ')));
      assertThat(withCheckpoints(document, (int) saved.offset(), query.resumeAfter(saved)))
          .isEqualTo(all.subList(i + 1, all.size()));
    }
  }

  private static List<String> withCheckpoints(byte[] document, int offset, JsonQuery query) {
    return Flux.just(ByteBuffer.wrap(document, offset, document.length - offset))
        .transform(JsonFlux.matching(OPTIONS, query))
        .map(PathTarget::describe)
        .concatWithValues("the end")
        .onErrorResume(JsonException.class, e -> Flux.just(e.getMessage()))
        .collectList()
        .block();
  }

  private static String describe(JsonMatch match) {
    return match.checkpoint()
        + " "
        + match
        + " "
        + match.value().location()
        + " "
        + match.value().location().offset();
  }

  private static boolean compiles(String path) {
    ReferenceFilter.assume(path.length() < 120); // Within every bound on a path.
    if (ReferencePath.parse(path).isPresent()) {
      try {
        assertThat(JsonPath.compile(path)).hasToString(path);
      } catch (InvalidPathException e) {
        assertThat(e.reason()).startsWith("a pattern can have");
        return false;
      }
      return true;
    }
    InvalidPathException error =
        assertThrows(InvalidPathException.class, () -> JsonPath.compile(path));
    assertThat(error.position()).isBetween(1, path.codePointCount(0, path.length()) + 1);
    return false;
  }

  private static Set<String> pointers(Node root, List<String> paths) {
    return expected(root, paths).stream().map(Match::pointer).collect(Collectors.toSet());
  }

  private static List<Match> expected(Node root, List<String> paths) {
    List<Set<String>> pointers =
        paths.stream().map(path -> ReferencePath.parse(path).orElseThrow().select(root)).toList();
    List<Match> matches = new ArrayList<>();
    for (Node node : root.andDescendants()) {
      for (int i = 0; i < paths.size(); i++) {
        if (pointers.get(i).contains(node.pointer())) {
          matches.add(new Match(paths.get(i), node.pointer(), node.value()));
        }
      }
    }
    return matches;
  }

  private static Match match(JsonRecord record) {
    return new Match(record.path(), record.pointer(), MAPPER.readTree(record.toString()));
  }

  private static Optional<JsonNode> tree(String document) {
    try {
      return Optional.of(MAPPER.readTree(document)).filter(tree -> !tree.isMissingNode());
    } catch (JacksonException | NumberFormatException e) {
      return Optional.empty();
    }
  }

  private static String filter(RandomJson json, Random random) {
    return switch (random.nextInt(6)) {
      case 0 -> json.pick(TESTS);
      case 1 ->
          json.pick("(", "!(")
              + filter(json, random)
              + json.pick(" && ", "||")
              + json.pick(TESTS)
              + ")";
      default ->
          json.pick(OPERANDS) + json.pick("==", " != ", "<", "<=", ">", ">=") + json.pick(OPERANDS);
    };
  }

  @Override
  public byte[] sample(Random random) {
    RandomJson json = new RandomJson(random);
    StringBuilder input = new StringBuilder(json.document(Framing.SINGLE));
    for (int paths = random.nextInt(3); paths >= 0; paths--) {
      boolean pointer = random.nextInt(5) == 0;
      StringBuilder path = new StringBuilder(pointer ? "" : "$");
      for (int segments = random.nextInt(4); segments > 0; segments--) {
        path.append(
            pointer
                ? json.pick("/a", "/0", "/1", "/", "/~0", "/~1")
                : random.nextInt(4) > 0
                    ? json.pick(SEGMENTS)
                    : json.pick("", "", "..") + "[?" + filter(json, random) + "]");
      }
      byte[] bytes = path.toString().getBytes(UTF_8);
      input.append('\0').append(new String(json.pick(bytes, bytes, json.damage(bytes)), UTF_8));
    }
    return input.toString().getBytes(UTF_8);
  }
}
