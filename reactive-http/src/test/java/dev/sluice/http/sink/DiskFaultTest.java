package dev.sluice.http.sink;

import static dev.sluice.http.sink.FileSinkTest.batch;
import static dev.sluice.http.sink.FileSinkTest.segmentsIn;
import static dev.sluice.http.sink.FileSinkTest.storedIn;
import static java.nio.file.StandardOpenOption.APPEND;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.Rig;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the file sink does when a system call fails, or its folder is changed under it. */
class DiskFaultTest {
  @RegisterExtension final Rig rig = new Rig();
  private Path data;
  private FaultyDisk disk;

  @BeforeEach
  void mountDisk(@TempDir Path root) {
    data = root.resolve("data");
    disk = new FaultyDisk(root);
    rig.log();
  }

  @ParameterizedTest
  @ValueSource(strings = {"write", "sync"})
  void aBatchThatFailsIsTakenBack(String call) throws IOException {
    FileSink sink = open();
    store(sink, "1");

    disk.fail(call);
    assertFails(sink, "22", "333");
    assertThat(segmentsIn(data.resolve("s")).get(0)).hasContent("1\n");

    disk.fail();
    store(sink, "4");
    assertThat(stored()).containsExactly("1", "4");
  }

  @ParameterizedTest
  @ValueSource(strings = {"write", "sync"})
  void nothingFollowsAFailedBatchUntilItHasBeenTruncatedAway(String call) throws IOException {
    FileSink sink = open();
    store(sink, "1");

    disk.fail(call, "truncate");
    assertFails(sink, "22", "333");
    disk.fail("truncate");
    assertFails(sink, "4");

    disk.fail();
    store(sink, "5");
    assertThat(stored()).containsExactly("1", "5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sync-folder data", "sync-folder data/s"})
  void nothingIsAcknowledgedUntilEachFolderOnItsPathIsSynced(String call) throws IOException {
    FileSink sink = open();

    disk.fail(call);
    assertFails(sink, "1");
    assertFails(sink, "2");

    disk.fail();
    disk.succeeded.clear();
    store(sink, "3");
    assertThat(disk.succeeded).containsSubsequence(call, "write", "sync");
    assertThat(stored()).containsExactly("3");
    assertThat(segmentsIn(data.resolve("s"))).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"sync-folder", "sync-folder data", "sync-folder data/s", "truncate", "sync"})
  void aSinkDoesNotOpenUntilWhatACrashLeftIsMendedAndSynced(String call) throws IOException {
    Files.writeString(
        Files.createDirectories(data.resolve("s")).resolve("0000000000000001.ndjson"), "1\n2");

    disk.fail(call);
    assertThatThrownBy(this::open).hasMessage("injected fault in " + call);

    disk.fail();
    store(open(), "3");
    assertThat(stored()).containsExactly("1", "3");
  }

  @Test
  void underRandomFaultsJustTheAcknowledgedRecordsAreStored() throws IOException {
    FileSink sink = rig.closing(FileSink.to(disk.path("data")).segmentSize(40).open());
    var random = new Random(14);
    disk.failIf(call -> random.nextInt(4) == 0);
    var acknowledged = new ArrayList<String>();
    for (int i = 0; i < 200; i++) {
      String[] records = {"[" + i + "]", "" + i};
      if (sink.store(batch("s", records)).thenReturn(true).onErrorReturn(false).block()) {
        acknowledged.addAll(List.of(records));
      }
    }

    disk.fail();
    store(sink, "0");
    acknowledged.add("0");
    assertThat(stored()).hasSizeBetween(50, 300).isEqualTo(acknowledged);
  }

  @Test
  void bytesThatAnotherWriterAddsAtTheLastMomentAreNotOverwritten() throws IOException {
    FileSink sink = open();
    store(sink, "1");
    Path segment = segmentsIn(data.resolve("s")).get(0);
    disk.failIf(
        call -> {
          if (call.equals("write")) {
            append(segment, "\"theirs\"\n");
          }
          return false;
        });

    store(sink, "2");

    assertThat(stored()).containsExactly("1", "\"theirs\"", "2");
  }

  @Test
  void aLockThatIsDeletedIsTakenAgainAndWhatWasWrittenMeanwhileIsKept() throws IOException {
    FileSink sink = open();
    store(sink, "1");

    Files.delete(data.resolve(".lock"));
    Files.writeString(data.resolve("s/9000000000000000.ndjson"), "2\n\"torn");
    store(sink, "3");

    assertThat(data.resolve(".lock")).exists();
    assertThat(stored()).containsExactly("1", "2", "3");
  }

  @Test
  void failedBatchThatOutlastsTheLockIsNotBuiltOn() throws IOException {
    FileSink sink = open();
    store(sink, "1");
    disk.fail("sync", "truncate");
    assertFails(sink, "22");

    disk.fail("truncate");
    Files.delete(data.resolve(".lock"));
    store(sink, "3");

    assertThat(segmentsIn(data.resolve("s")).get(1)).hasContent("3\n");
  }

  private FileSink open() throws IOException {
    return rig.closing(FileSink.open(disk.path("data")));
  }

  private static void store(FileSink sink, String... records) {
    sink.store(batch("s", records)).block();
  }

  private static void assertFails(FileSink sink, String... records) {
    assertThatThrownBy(() -> store(sink, records)).hasMessageContaining("injected fault");
  }

  private List<String> stored() throws IOException {
    return storedIn(data.resolve("s"));
  }

  private static void append(Path file, String text) {
    try {
      Files.writeString(file, text, APPEND);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
