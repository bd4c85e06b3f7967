package dev.sluice.http.sink;

import static dev.sluice.http.gate.Rig.await;
import static dev.sluice.http.sink.FileSinkTest.segmentsIn;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RetentionTest {
  @TempDir Path data;

  @Test
  void quietStreamsFileIsFinishedOnceAndNothingIsDeletedUnasked() throws Exception {
    try (FileSink sink = FileSink.to(data).segmentAge(Duration.ofMillis(50)).open()) {
      store(sink, "s", "1");
      await(() -> segmentsIn(data.resolve("s")).size() == 2);
      store(sink, "t", "2");
      await(() -> segmentsIn(data.resolve("t")).size() == 2);

      List<Path> segments = segmentsIn(data.resolve("s"));
      assertThat(segments).hasSize(2);
      assertThat(segments.get(0)).hasContent("1\n");
      assertThat(segments.get(1)).isEmptyFile();
    }
  }

  @Test
  void finishedFilesGoByAgeButNeverTheNewestOrAnothersFile() throws Exception {
    try (FileSink sink = FileSink.to(data).segmentSize(1).retainAge(Duration.ofDays(1)).open()) {
      List.of("1", "2", "3").forEach(line -> store(sink, "s", line));
      List<Path> records = segmentsIn(data.resolve("s"));
      List<Path> rejected = segmentsIn(data.resolve("s/rejected"));
      Path notes = Files.writeString(data.resolve("s/notes.ndjson"), "");
      for (Path old : List.of(notes, records.get(2), records.get(0), rejected.get(0))) {
        Files.setLastModifiedTime(old, FileTime.fromMillis(0));
      }

      await(() -> !Files.exists(records.get(0)) && !Files.exists(rejected.get(0)));
      assertThat(List.of(notes, records.get(1), records.get(2), rejected.get(1)))
          .allMatch(Files::exists);
    }
  }

  @Test
  void oldestFilesOfAnyStreamGoUntilAllFitTheSize() throws Exception {
    FileSink.Builder small = FileSink.to(data).segmentSize(1);
    try (FileSink sink = small.open()) {
      List.of("t", "s", "t", "s").forEach(stream -> store(sink, stream, "1234"));
    }
    Path oldest = segmentsIn(data.resolve("t")).get(0);
    Files.setLastModifiedTime(oldest, FileTime.fromMillis(0));

    try (FileSink sink = small.retainSize(39).open()) {
      await(() -> !Files.exists(oldest));
      assertThat(sink.freeBytes().orElseThrow()).isPositive();
    }
    assertThat(List.of("s", "s/rejected", "t", "t/rejected"))
        .map(folder -> segmentsIn(data.resolve(folder)).size())
        .containsExactly(2, 2, 1, 2);
  }

  private static void store(FileSink sink, String stream, String line) {
    Ndjson one = Ndjson.builder().add(line.getBytes(UTF_8)).build();
    sink.store(Batch.of(stream, one, one)).block();
  }
}
