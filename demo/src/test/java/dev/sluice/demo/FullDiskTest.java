package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A real file system of 1 MiB, which only the server's own processes can see. */
class FullDiskTest extends Lab {
  private static final String MOUNT = "mkdir -p small && mount -t tmpfs -o size=1m none small";
  private static final String UNSHARE = "unshare --map-root-user --mount";

  @Test
  void serverIsNotReadyWhileTheDiskIsFullAndThenStoresTheRetryOnce() throws Exception {
    Child.skipUnless(
        sh(UNSHARE + " sh -c '" + MOUNT + "'").code() == 0,
        "this user may not mount a file system");
    Server server =
        serveUnder(
            "set -- " + UNSHARE + " sh -c '" + MOUNT + " && exec \"$@\"' sh \"$@\"",
            "--data",
            "small/data");
    Path disk = Path.of("/proc/" + server.child().process.pid() + "/cwd/small");
    String body = "\"%s\"\n".formatted("x".repeat(1000)).repeat(100);

    Files.write(disk.resolve("hog"), new byte[1000 << 10]);
    Child.await(() -> get(server.url() + "/ready").body().contains("disk full"));
    assertThat(get(server.adminUrl() + "/ready").statusCode()).isEqualTo(503);
    assertThat(get(server.adminUrl() + "/metrics").body())
        .contains("sluice_ingest_disk_free_bytes 24576.0");
    assertThat(post(server.url() + "/ingest/s", body, "k").statusCode()).isEqualTo(503);

    Files.delete(disk.resolve("hog"));
    assertThat(post(server.url() + "/ingest/s", body, "k").body()).startsWith("{\"accepted\":100,");
    Child.await(() -> get(server.url() + "/ready").statusCode() == 200);
    assertThat(sh("cat " + disk + "/data/s/*.ndjson").out()).isEqualTo(body);
  }
}
