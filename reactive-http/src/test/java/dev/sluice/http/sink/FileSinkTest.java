package dev.sluice.http.sink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.AcceptGate;
import dev.sluice.http.gate.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;
import reactor.core.scheduler.Schedulers;

class FileSinkTest {
  @RegisterExtension final Rig rig = new Rig();
  @TempDir Path data;

  @Test
  void recordsAndRejectsAreInTheirFilesWhenStoreCompletes() throws IOException {
    FileSink sink = rig.closing(FileSink.open(data.resolve("new/folder")));

    sink.store(Batch.of("s", lines("1", "2"), lines("{}"))).block();

    assertThat(stored("new/folder/s")).containsExactly("1", "2");
    assertThat(stored("new/folder/s/rejected")).containsExactly("{}");
  }

  @Test
  void linesOfAnyLengthComeBackAsTheyWentIn() throws IOException {
    var random = new Random(1);
    String[] texts =
        IntStream.range(0, 300)
            .mapToObj(i -> "1".repeat(1 + random.nextInt(1 << random.nextInt(20))))
            .toArray(String[]::new);
    Batch batch = batch("s", texts);

    rig.closing(FileSink.open(data)).store(batch).block();

    assertThat(stored("s")).containsExactly(texts);
    assertThat(batch.records().lines()).map(l -> UTF_8.decode(l).toString()).containsExactly(texts);
    assertThat(batch.length()).isEqualTo(Files.size(segments("s").get(0)));
  }

  @Test
  void concurrentUploadsKeepTheirOrderAndNeverShareALine() throws IOException {
    FileSink sink = rig.closing(FileSink.to(data).segmentSize(1 << 20).open());
    String padding = "x".repeat(20_000);

    Flux.range(0, 10)
        .flatMap(
            upload ->
                Flux.range(0, 20)
                    .concatMap(i -> sink.store(batch("s", upload + ":" + i + padding)))
                    .subscribeOn(Schedulers.parallel()))
        .blockLast();

    List<String> stored = stored("s");
    assertThat(stored).hasSize(200);
    for (int upload = 0; upload < 10; upload++) {
      String prefix = upload + ":";
      assertThat(stored.stream().filter(line -> line.startsWith(prefix)))
          .isEqualTo(IntStream.range(0, 20).mapToObj(i -> prefix + i + padding).toList());
    }
  }

  @Test
  void segmentsRollBySizeAndSortByAgeAcrossRestarts() throws IOException {
    for (int run = 0; run < 2; run++) {
      try (FileSink sink = FileSink.to(data).segmentSize(10).open()) {
        Flux.range(1000 + 15 * run, 15).flatMap(i -> sink.store(batch("s", "" + i))).blockLast();
      }
    }

    assertThat(segments("s")).hasSize(15).allSatisfy(file -> assertThat(file).hasSize(10));
    assertThat(stored("s")).isEqualTo(IntStream.range(1000, 1030).mapToObj(i -> "" + i).toList());
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 8191, 8192, 50_000})
  void aTornLastLineIsRemovedAtStart(int tornLength) throws IOException {
    try (FileSink sink = FileSink.open(data)) {
      sink.store(Batch.of("s", lines("1"), lines("2"))).block();
    }
    Files.writeString(segments("s").get(0), "7".repeat(tornLength), APPEND);
    Files.writeString(segments("s/rejected").get(0), "7".repeat(tornLength));

    FileSink sink = rig.closing(FileSink.open(data));

    assertThat(stored("s")).containsExactly("1");
    assertThat(stored("s/rejected")).isEmpty();
    assertThat(sink.existingStreams()).containsExactly("s");
    sink.store(batch("s", "3")).block();
    assertThat(stored("s")).containsExactly("1", "3");
  }

  @Test
  void aSecondSinkIsRefusedUntilTheFirstHasClosed() throws IOException {
    FileSink first = FileSink.open(data);

    assertThatThrownBy(() -> FileSink.open(data)).hasMessageContaining("in use by another server");

    first.close();
    FileSink.open(data).close();
    assertThatThrownBy(() -> first.store(batch("s", "1")).block()).hasMessage("the sink is closed");
  }

  @Test
  void aFailedBatchStoresNoRecordAndTheNextOneTriesAfresh() throws IOException {
    FileSink sink = rig.closing(FileSink.open(data));
    sink.store(batch("s", "1")).block();
    Path inTheWay = Files.createFile(data.resolve("s/rejected"));
    var mixed = Batch.of("s", lines("2"), lines("{}"));

    assertThatThrownBy(() -> sink.store(mixed).block()).hasMessageContaining("not a folder");
    assertThat(stored("s")).containsExactly("1");

    Files.delete(inTheWay);
    sink.store(mixed).block();
    assertThat(stored("s")).containsExactly("1", "2");
  }

  @Test
  void aFileThatIsTakenAwayOrEmptiedIsWrittenAnew() throws IOException {
    FileSink sink = rig.closing(FileSink.open(data));
    sink.store(batch("s", "1")).block();

    Files.delete(segments("s").get(0));
    sink.store(batch("s", "2")).block();
    assertThat(stored("s")).containsExactly("2");

    Files.writeString(segments("s").get(0), "");
    sink.store(batch("s", "3")).block();
    assertThat(stored("s")).containsExactly("3");
  }

  @Test
  void manyStreamsHoldNoDescriptorsOpen() throws IOException {
    FileSink sink = rig.closing(FileSink.open(data));
    long before = AcceptGate.create().openDescriptors();

    Flux.range(0, 100).flatMap(i -> sink.store(batch("s" + i, "1"))).blockLast();

    assertThat(stored("s99")).containsExactly("1");
    assertThat(AcceptGate.create().openDescriptors())
        .isLessThanOrEqualTo(before + FileSink.maxDescriptors());
  }

  @Test
  void closingFinishesWhatWasHandedOver() throws IOException {
    List<CompletableFuture<Void>> stores;
    try (FileSink sink = FileSink.open(data)) {
      stores =
          IntStream.range(0, 100).mapToObj(i -> sink.store(batch("s", "1")).toFuture()).toList();
    }

    assertThat(stores).allSatisfy(store -> assertThat(store).isCompleted());
    assertThat(stored("s")).hasSize(100);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "..", "../x", "a/b", "a\\b", ".lock", "A", "a\n", "/etc"})
  void aNameThatCouldLeaveTheFolderMakesNoBatch(String name) {
    assertThatThrownBy(() -> batch(name, "1")).isInstanceOf(IllegalArgumentException.class);
  }

  static Batch batch(String stream, String... records) {
    return Batch.of(stream, lines(records), Ndjson.EMPTY);
  }

  private static Ndjson lines(String... texts) {
    Ndjson.Builder lines = Ndjson.builder();
    Stream.of(texts).forEach(text -> lines.add(text.getBytes(UTF_8)));
    return lines.build();
  }

  private List<Path> segments(String folder) throws IOException {
    return segmentsIn(data.resolve(folder));
  }

  private List<String> stored(String folder) throws IOException {
    return storedIn(data.resolve(folder));
  }

  static List<Path> segmentsIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().endsWith(".ndjson")).sorted().toList();
    }
  }

  static List<String> storedIn(Path folder) throws IOException {
    var lines = new ArrayList<String>();
    for (Path segment : segmentsIn(folder)) {
      lines.addAll(Files.readAllLines(segment));
    }
    return lines;
  }
}
