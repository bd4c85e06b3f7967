package dev.sluice.json.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sluice.json.Chunks;
import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.NumberMode;
import dev.sluice.json.RandomJson;
import dev.sluice.json.Transcript;
import dev.sluice.json.fuzz.ReferencePath.Node;
import dev.sluice.json.select.InvalidPathException;
import dev.sluice.json.select.JsonPath;
import dev.sluice.json.select.Selection;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Paths are accepted, and select, as {@link ReferencePath} says. An input is a document and then up
 * to three paths, with a zero byte before each.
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
          .build();

  private static final String[] SEGMENTS =
      """
      .a|.b|.a|.*|..a|..*|..[0]|[0]|[1]|[*]|[1:]|[:2]|[::2]|[ 0 , 2:9:3 ]|['a',"b"]|['']|.é|\
      ['\\u00e9\\n']|["\\uD83D\\uDE80"]|['\\'"']|[-1]|[?@.a]|[9007199254740991]| ..name"""
          .split("\\|", -1);

  private record Match(String path, String pointer, JsonNode value) {}

  @Override
  public void check(byte[] input) {
    List<String> pieces = List.of(new String(input, UTF_8).split("\0", 4));
    List<String> paths =
        pieces.subList(1, pieces.size()).stream().filter(PathTarget::compiles).toList();
    if (paths.isEmpty()) {
      return;
    }
    byte[] document = pieces.get(0).getBytes(UTF_8);
    Transcript selected = Selection.of(document, OPTIONS, paths.toArray(String[]::new));
    assertThat(String.valueOf(selected.error()))
        .isEqualTo(String.valueOf(Transcript.tokens(Chunks.whole(document), OPTIONS).error()));
    tree(pieces.get(0))
        .ifPresent(
            tree ->
                assertThat(selected.items().stream().map(item -> match((JsonRecord) item)).toList())
                    .isEqualTo(expected(Node.root(tree), paths)));
  }

  private static boolean compiles(String path) {
    if (ReferencePath.parse(path).isPresent()) {
      assertThat(JsonPath.compile(path)).hasToString(path);
      return true;
    }
    InvalidPathException error =
        assertThrows(InvalidPathException.class, () -> JsonPath.compile(path));
    assertThat(error.position()).isBetween(1, path.codePointCount(0, path.length()) + 1);
    return false;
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
    } catch (JacksonException e) {
      return Optional.empty();
    }
  }

  @Override
  public byte[] sample(Random random) {
    RandomJson json = new RandomJson(random);
    StringBuilder input = new StringBuilder(json.document(Framing.SINGLE));
    for (int paths = random.nextInt(3); paths >= 0; paths--) {
      boolean pointer = random.nextInt(5) == 0;
      StringBuilder path = new StringBuilder(pointer ? "" : "$");
      for (int segments = random.nextInt(4); segments > 0; segments--) {
        path.append(pointer ? json.pick("/a", "/0", "/1", "/", "/~0", "/~1") : json.pick(SEGMENTS));
      }
      byte[] bytes = path.toString().getBytes(UTF_8);
      input.append('\0').append(new String(json.pick(bytes, bytes, json.damage(bytes)), UTF_8));
    }
    return input.toString().getBytes(UTF_8);
  }
}
