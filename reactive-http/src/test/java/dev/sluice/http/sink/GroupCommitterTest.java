package dev.sluice.http.sink;

import static dev.sluice.http.gate.Rig.await;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.http.gate.Rig;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class GroupCommitterTest {
  @RegisterExtension final Rig rig = new Rig();

  @Test
  void aWriterOutlivesASubscriberThatRunsOutOfMemory(@TempDir Path folder) throws IOException {
    Callable<String> log = rig.log();
    FileSink sink = rig.closing(FileSink.open(folder));
    Batch batch = Batch.of("s", Ndjson.builder().add("1".getBytes(UTF_8)).build(), Ndjson.EMPTY);

    sink.store(batch)
        .doOnSuccess(
            stored -> {
              throw new OutOfMemoryError("on purpose");
            })
        .subscribe();
    await(() -> log.call().contains("on purpose"));

    assertThat(sink.store(batch).toFuture()).succeedsWithin(Duration.ofSeconds(20));
  }
}
