package dev.sluice.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LostLockTest extends Lab {
  @ParameterizedTest
  @ValueSource(strings = {"rm sluice-data/.lock", "rm -r sluice-data && mkdir sluice-data"})
  void ofTwoServersOnOneFolderOnlyOneStores(String cleanUp) throws Exception {
    Server first = serve();
    assertThat(send(first, "0")).isEqualTo(200);
    assertThat(sh(cleanUp).code()).isZero();
    Server second = serve();
    var acknowledged = new ArrayList<>(stored("s"));

    for (int i = 1; i <= 5; i++) {
      assertThat(send(first, "-" + i)).isEqualTo(503);
      assertThat(send(second, "" + i)).isEqualTo(200);
      acknowledged.add("" + i);
    }
    assertThat(get(first.adminUrl() + "/ready").statusCode()).isEqualTo(503);
    assertThat(first.child().err()).containsOnlyOnce("in use by another server");

    second.child().kill();
    assertThat(send(first, "6")).isEqualTo(200);
    acknowledged.add("6");
    assertThat(stored("s")).isEqualTo(acknowledged);
  }

  private static int send(Server server, String record) throws Exception {
    return post(server.url() + "/ingest/s", record).statusCode();
  }
}
