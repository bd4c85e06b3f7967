package dev.sluice.http.sink;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import reactor.core.publisher.Flux;

/** A key's progress and the files agree, whatever happens between their writes. */
class KeyJournalTest {
  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path root;

  @BeforeEach
  void keepTheLogQuiet() {
    rig.log();
  }

  @Test
  void crashBeforeAnySystemCallLeavesTheBatchStoredWholeOrNotAtAll() throws IOException {
    var disk = new FaultyDisk(root);
    List<Path> crashes = new ArrayList<>();
    try (FileSink sink = FileSink.open(disk.path("data"))) {
      sink.store(batch("k", 1)).block();
      disk.failIf(call -> !crashes.add(copyOfData(crashes.size())));
      sink.store(batch("k", 2)).block();
      disk.fail();
    }

    List<Long> found = new ArrayList<>();
    for (Path crashed : crashes) {
      found.add(assertAgree(crashed));
    }
    assertThat(found).isSorted().contains(1L, 2L);
  }

  @Test
  void diskThatFailsFromAnyCallOnLeavesThemInAgreementWithOrWithoutARestart() throws IOException {
    for (int first = 0; first < 7; first++) {
      var disk = new FaultyDisk(root);
      var callsLeft = new AtomicInteger(first);
      Path data = root.resolve("data" + first);
      try (FileSink sink = FileSink.open(disk.path("data" + first))) {
        sink.store(batch("k", 1)).block();
        disk.failIf(call -> callsLeft.decrementAndGet() < 0);
        boolean stored = sink.store(batch("k", 2)).thenReturn(true).onErrorReturn(false).block();
        disk.fail();
        assertAgree(copy(data, root.resolve("crash" + first)));

        assertThat(sink.progress("s", "k").block().records()).isEqualTo(stored ? 2 : 1);
        sink.store(batch("k", stored ? 3 : 2)).block();
      }
      assertThat(assertAgree(data)).isGreaterThan(1);
    }
  }

  @Test
  void segmentThatAnOperatorEmptiesPutsNoOtherFileInDoubt() throws IOException {
    Path data = root.resolve("data");
    try (FileSink sink = FileSink.open(data)) {
      sink.store(batch("k", 1)).block();
    }
    Files.writeString(FileSinkTest.segmentsIn(data.resolve("s/rejected")).get(0), "");

    try (FileSink sink = FileSink.open(data)) {
      assertThat(sink.progress("s", "k").block().records()).isEqualTo(1);
      assertThat(linesIn(data.resolve("s"))).containsExactly("1");
    }
  }

  @Test
  void sinkThatWrapsThisOneAndKnowsNoKeysCanStoreARetryAgain() throws IOException {
    try (FileSink sink = FileSink.open(root)) {
      sink.store(batch("k", 1)).block();
      sink.store(batch("k", 1)).block();

      assertThat(linesIn(root.resolve("s"))).containsExactly("1", "1");
      assertThat(sink.progress("other", "k").block()).isNull();
    }
  }

  @Test
  void onlyTheLatestKeysAreKeptInMemoryAndOnDisk() throws IOException {
    FileSink.Builder few = FileSink.to(root).maxKeys(10);
    try (FileSink sink = few.open()) {
      Flux.range(0, 5000).flatMap(i -> sink.store(batch("k" + i, 1)), 50).blockLast();
      sink.store(batch("last", 1)).delaySubscription(Duration.ofMillis(5)).block();
    }

    try (FileSink sink = few.open()) {
      assertThat(sink.progress("s", "last").block()).isNotNull();
      assertThat(Flux.range(0, 5000).flatMap(i -> sink.progress("s", "k" + i)).count().block())
          .isEqualTo(9);
    }
    assertThat(Files.size(root.resolve(".keys/s"))).isLessThan(150_000);
  }

  @Test
  void oldKeysAreForgottenAndTheirJournalGoes() throws Exception {
    try (FileSink sink = FileSink.to(root).keyAge(Duration.ofMillis(100)).open()) {
      sink.store(batch("k", 1)).block();

      await(() -> !Files.exists(root.resolve(".keys/s")));
      assertThat(sink.progress("s", "k").block()).isNull();
    }
  }

  /** Users keep these, so every later version must pass this as it stands. */
  @Test
  void storedJournalIsRead() throws IOException {
    Files.createDirectories(root.resolve("s"));
    Files.writeString(
        Files.createDirectories(root.resolve(".keys")).resolve("s"),
        "begin 1 0 6 0 0 0 a7dfc833-1363-6130-7c44-c4c550b3dea7,1790000000000,3,1,-7\nend\n");

    try (FileSink sink = FileSink.to(root).keyAge(Duration.ofDays(100_000)).open()) {
      assertThat(sink.progress("s", "k").block()).isEqualTo(new KeyProgress("k", 3, 1, -7));
    }
  }

  /** Returns how many batches are stored. */
  private static long assertAgree(Path data) throws IOException {
    try (FileSink sink = FileSink.open(data)) {
      long stored = sink.progress("s", "k").block().records();
      List<String> expected =
          Stream.iterate(1, n -> n + 1).limit(stored).map(String::valueOf).toList();
      assertThat(linesIn(data.resolve("s"))).as("%s", data).isEqualTo(expected);
      assertThat(linesIn(data.resolve("s/rejected"))).as("%s", data).isEqualTo(expected);
      return stored;
    }
  }

  /** The nth of a body whose batches each have a record and an entry for the quarantine. */
  private static Batch batch(String key, int n) {
    Ndjson line = Ndjson.builder().add(Integer.toString(n).getBytes(UTF_8)).build();
    return Batch.of("s", line, line).withProgress(new KeyProgress(key, n, n, n));
  }

  private static List<String> linesIn(Path folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (Path segment : FileSinkTest.segmentsIn(folder)) {
      lines.addAll(Files.readAllLines(segment));
    }
    return lines;
  }

  private Path copyOfData(int number) {
    return copy(root.resolve("data"), root.resolve("crash" + number));
  }

  private static Path copy(Path from, Path to) {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(each -> !each.endsWith(".lock")).toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
      return to;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
