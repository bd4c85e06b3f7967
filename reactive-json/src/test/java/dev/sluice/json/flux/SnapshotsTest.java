package dev.sluice.json.flux;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.sluice.json.Allocation;
import dev.sluice.json.Chunks;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonTruncatedException;
import dev.sluice.json.RandomJson;
import dev.sluice.json.jackson.JsonBinder;
import dev.sluice.json.jackson2.Jackson2Binder;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;
import reactor.test.StepVerifier;
import reactor.test.publisher.TestPublisher;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class SnapshotsTest {
  private static final JsonOptions DEFAULTS = JsonOptions.defaults();
  private static final JsonMapper MAPPER = new JsonMapper();

  enum Level {
    LOW,
    HIGH
  }

  record Report(String river, Level level, int stations) {}

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '^',
      textBlock =
          """
          {"tags":["a"],"body":"The water ri | {"tags":["a"],"body":"The water ri"}
          {"a":1,"b":12                      | {"a":1}
          {"a":1,"b                          | {"a":1}
          {"a": [ {"b":                      | {"a":[{}]}
          [1,tru                             | [1]
          [1,"                               | [1,""]
          ["a\\u00                           | ["a"]
          "a\\uD83D                          | "a"
          """)
  void replyThatIsCutOffGivesItsLastSnapshotAndThenTheError(String reply, String expected) {
    StepVerifier.create(snapshots(reply, "$"))
        .expectNextMatches(snapshot -> !snapshot.isFinal() && snapshot.toString().equals(expected))
        .verifyError(JsonTruncatedException.class);
  }

  @Test
  void thereIsASnapshotOnlyAfterAChunkThatChangedTheValue() {
    assertThat(describe(snapshots("{\"a¦\": ¦1¦2,¦ \"b\":\"x¦\"¦} 7¦ ", "$")))
        .isEqualTo("{} {\"a\":12} {\"a\":12,\"b\":\"x\"} {\"a\":12,\"b\":\"x\"}! 7!");
  }

  @Test
  void pathGivesEachOfItsMatchesInTurn() {
    String reply = "{\"x\":\"a¦b\",\"rows\":[{\"n\":\"c¦d\"},[¦]]}";

    assertThat(describe(snapshots(reply, "$.rows[*]")))
        .isEqualTo("{\"n\":\"c\"} {\"n\":\"cd\"}! [] []!");
    assertThat(describe(snapshots(reply, "$.rows[?@.n]"))).isEqualTo("{\"n\":\"cd\"}!");
    var first = snapshots(reply, "$.rows[*]").blockFirst().value();
    assertThat(first.path() + " " + first.pointer() + " " + first.location())
        .isEqualTo("$.rows[*] /rows/0 <input>:1:19");
  }

  @Test
  void anySnapshotIsValidAndExtendsTheOneBeforeAndTheLastIsTheValue() {
    for (int seed = 0; seed < 300; seed++) {
      Random random = new Random(seed);
      String json =
          new RandomJson(random).value(0, true).replace("\\uD800", ""); // Jackson refuses it.
      for (List<ByteBuffer> chunks : Chunks.variously(json.getBytes(UTF_8), random)) {
        List<JsonSnapshot> all =
            Flux.fromIterable(chunks).transform(JsonFlux.snapshots()).collectList().block();
        String earlier = "";
        for (JsonSnapshot snapshot : all) {
          JsonNode tree = JsonBinder.of(MAPPER, JsonNode.class).bind(snapshot.value());
          assertThat(tree).as(json).isEqualTo(MAPPER.readTree(snapshot.toString()));
          assertThat(snapshot.toString())
              .as(json)
              .startsWith(earlier.replaceFirst("\"?[\\]}]*$", ""));
          assertThat(snapshot.isFinal()).isEqualTo(snapshot.equals(all.get(all.size() - 1)));
          earlier = snapshot.toString();
        }
        assertThat(earlier)
            .isEqualTo(
                JsonFlux.records(Flux.just(Chunks.of(json))).blockFirst().compact().toString());
      }
    }
  }

  @Test
  void slowSubscriberGetsTheLatestAndEveryFinalOne() {
    TestPublisher<ByteBuffer> source = TestPublisher.createCold();

    StepVerifier.create(
            source.flux().transform(JsonFlux.snapshots()).map(JsonSnapshot::toString), 0)
        .then(() -> Chunks.marked("[1,¦2,¦3,").forEach(source::next))
        .thenRequest(1)
        .expectNext("[1,2,3]")
        .then(() -> Chunks.marked("4,¦5] [¦6,¦7,").forEach(source::next))
        .then(() -> source.error(new IllegalStateException("reset")))
        .thenRequest(1)
        .expectNext("[1,2,3,4,5]")
        .thenAwait()
        .thenRequest(1)
        .expectNext("[6,7]")
        .expectErrorMessage("reset")
        .verify(Duration.ofSeconds(10));
  }

  @Test
  void readingGoesOnWithoutDemandButNotPastAFinalSnapshot() {
    AtomicInteger taken = new AtomicInteger();
    Flux<ByteBuffer> endless =
        Flux.range(0, Integer.MAX_VALUE)
            .map(i -> Chunks.of(i == 0 ? "[" : i < 50_000 ? "1," : i == 50_000 ? "1]" : " 1"));

    StepVerifier.create(
            endless.doOnNext(chunk -> taken.incrementAndGet()).transform(JsonFlux.snapshots()), 0)
        .thenAwait()
        .thenRequest(1)
        .expectNextMatches(first -> first.isFinal() && first.value().length() == 100_001)
        .thenAwait()
        .thenRequest(10)
        .expectNextCount(10)
        .thenCancel()
        .verify(Duration.ofSeconds(10));

    assertThat(taken.get()).isLessThan(55_000);
  }

  @Test
  void snapshotsCanBeReadOnAnotherThreadWhileTheValueGrows() {
    byte[] json = ("[" + "{\"a\":[\"text\",1]},".repeat(2000) + "0]").getBytes(UTF_8);
    JsonBinder<JsonNode> trees = JsonBinder.of(MAPPER, JsonNode.class);

    List<Integer> sizes =
        Flux.fromIterable(Chunks.sized(json, 3))
            .subscribeOn(Schedulers.single())
            .transform(JsonFlux.snapshots())
            .publishOn(Schedulers.parallel(), 1)
            .sample(Duration.ofMillis(1))
            .map(snapshot -> trees.bindSoFar(snapshot).size())
            .collectList()
            .block();

    assertThat(sizes).isSorted().endsWith(2001);
  }

  @Test
  void snapshotThatNobodyReadsCostsNoCopy() {
    long small = allocatedFor(2000);

    assertThat(allocatedFor(20_000)).isLessThan(12 * small);
  }

  private static long allocatedFor(int elements) {
    var chunks = Chunks.sized(("[" + "\"text\",".repeat(elements) + "0]").getBytes(UTF_8), 4);
    return Allocation.during(
        () -> Flux.fromIterable(chunks).transform(JsonFlux.snapshots()).blockLast());
  }

  @Test
  void valueTooLargeForATapeIsStillRead() {
    String text = "é".repeat(600_000);
    JsonSnapshot open = snapshots("{\"a\":[1],\"b\":\"" + text + "¦\"}", "$").blockFirst();

    assertThat(JsonBinder.of(MAPPER, Object.class).bindSoFar(open))
        .isEqualTo(Map.of("a", List.of(1), "b", text));
  }

  @Test
  void limitsHold() {
    byte[] reply = "[\"abcdefgh\"]".getBytes(UTF_8);

    for (JsonOptions small : List.of(DEFAULTS.maxRecordLength(11), DEFAULTS.maxStringLength(7))) {
      Outcome outcome =
          Outcome.ofLines(
              reply,
              JsonFlux.snapshots(small, "$").andThen(all -> all.filter(JsonSnapshot::isFinal)));
      assertThat(outcome.inShort()).contains("of at most");
    }
    assertThat(
            Flux.just(ByteBuffer.wrap(reply))
                .transform(JsonFlux.snapshots(DEFAULTS.maxRecordLength(12), "$"))
                .blockLast()
                .isFinal())
        .isTrue();
  }

  @Test
  void snapshotBindsWithTheRestAbsentOrIsLeftOutUntilItFits() {
    String reply = "{\"river\":\"Ou¦se\",\"level\":\"HI¦GH\",¦\"stations\":3}";
    List<Report> expected =
        List.of(
            new Report("Ou", null, 0),
            new Report("Ouse", Level.HIGH, 0),
            new Report("Ouse", Level.HIGH, 3));
    var binder = JsonBinder.of(MAPPER, Report.class);
    var binder2 = Jackson2Binder.of(new ObjectMapper(), Report.class);

    assertThat(snapshots(reply, "$").mapNotNull(binder::bindSoFar).collectList().block())
        .isEqualTo(expected);
    assertThat(snapshots(reply, "$").mapNotNull(binder2::bindSoFar).collectList().block())
        .isEqualTo(expected);
    JsonSnapshot wrong = snapshots("{\"level\":\"HI\",\"stations\":3}", "$").blockLast();
    assertThatThrownBy(() -> binder.bindSoFar(wrong)).isInstanceOf(JacksonException.class);
    assertThatThrownBy(() -> binder2.bindSoFar(wrong)).isInstanceOf(UncheckedIOException.class);
  }

  private static Flux<JsonSnapshot> snapshots(String marked, String path) {
    return Flux.fromIterable(Chunks.marked(marked)).transform(JsonFlux.snapshots(DEFAULTS, path));
  }

  private static String describe(Flux<JsonSnapshot> snapshots) {
    return snapshots
        .map(each -> each + (each.isFinal() ? "!" : ""))
        .collect(Collectors.joining(" "))
        .block();
  }
}
