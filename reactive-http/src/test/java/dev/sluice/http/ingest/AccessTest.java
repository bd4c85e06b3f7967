package dev.sluice.http.ingest;

import static dev.sluice.http.ingest.Node.head;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.http.gate.Rig;
import dev.sluice.http.gate.Wire;
import dev.sluice.http.gate.Wire.Reply;
import java.io.IOException;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccessTest {
  private static final String PATH = "/ingest/s";
  private static final AccessToken TOKEN = AccessToken.of("s3:cret");

  @RegisterExtension final Rig rig = new Rig();

  @Test
  void theTokenPassesAsBearerOrAsAnyUsersPassword() throws IOException {
    Node node = guarded();
    String basic = Base64.getEncoder().encodeToString("anyone:s3:cret".getBytes(UTF_8));

    assertThat(node.post(PATH, "1", "Authorization: bearer s3:cret").status()).isEqualTo(200);
    assertThat(node.post(PATH, "2", "Authorization: Basic " + basic).status()).isEqualTo(200);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "s3:cret", "Bearer", "Bearer s3:cre", "Bearer s3:crets", "Basic s3:cret"})
  void anythingElseIsRefusedBeforeTheBodyIsAskedFor(String credentials) throws IOException {
    Node node = guarded();
    String head = head(PATH, 5, "Authorization: " + credentials, "Expect: 100-continue");

    Reply reply = rig.connect(node.server.port()).send(head).reply();

    assertThat(reply.status()).isEqualTo(401);
    assertThat(reply.headers()).containsKey("www-authenticate");
    assertThat(reply.body() + node.ingest.state() + TOKEN).doesNotContain("s3:cre");
  }

  @ParameterizedTest
  @CsvSource({
    "https://other.example, localhost, 403",
    "null, localhost, 403",
    "http://localhost:3000, localhost:8080, 403",
    "http://rebound.example:8080, rebound.example:8080, 403",
    "http://localhost:8080, localhost:8080, 200",
    "http://[::1]:8080, [::1]:8080, 200",
    "https://app.example, localhost, 200"
  })
  void aBrowserMayPostOnlyFromATrustedOrigin(String origin, String host, int status)
      throws IOException {
    Node node =
        rig.closing(
            new Node(IngestOptions.defaults().trustedOrigins(List.of("https://app.example"))));
    String head = head(PATH, 1, "Origin: " + origin).replace("Host: localhost", "Host: " + host);

    assertThat(rig.connect(node.server.port()).send(head + "1").reply().status()).isEqualTo(status);
    assertThat(node.sink.records()).hasSize(status == 200 ? 1 : 0);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "two words", "line\nbreak"})
  void aTokenThatNoHeaderCouldCarryIsRefused(String text) {
    assertThatThrownBy(() -> AccessToken.of(text)).hasMessageContaining("visible ASCII");
  }

  @Test
  void aRefusalOffersBothWaysToPresentTheToken() throws IOException {
    Wire wire = rig.connect(guarded().server.port()).send(head(PATH, 0));

    assertThat(wire.text(Integer.MAX_VALUE))
        .contains(
            "www-authenticate: Basic realm=\"sluice\"",
            "www-authenticate: Bearer realm=\"sluice\"");
  }

  private Node guarded() {
    return rig.closing(new Node(IngestOptions.defaults().token(TOKEN)));
  }
}
