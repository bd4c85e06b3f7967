package dev.sluice.http.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.HttpProtocol;
import reactor.netty.http.client.HttpClient;
import reactor.netty.http.server.HttpServer;

/** The check in {@code .ci/boot} has it in a real Spring Boot application. */
class GateCustomizerTest {
  private static final Duration TIMEOUT = Duration.ofMillis(700);

  @RegisterExtension final Rig rig = new Rig();

  private int serve(GateCustomizer customizer, Duration replyAfter) {
    DisposableServer server =
        customizer
            .apply(
                HttpServer.create()
                    .host("127.0.0.1")
                    .protocol(HttpProtocol.HTTP11, HttpProtocol.H2C))
            .handle((in, out) -> out.sendString(Mono.just("boot").delayElement(replyAfter)))
            .bindNow();
    rig.<AutoCloseable>closing(server::disposeNow);
    return server.port();
  }

  @Test
  void clientsWaitTheirTurn() throws Exception {
    int port = serve(new GateCustomizer(AcceptGate.create().maxConnections(1)), Duration.ZERO);
    Wire first = rig.connect(port);
    Wire second = rig.connect(port).send(Wire.GET);

    assertThat(second.staysSilentFor(Rig.A_WHILE)).isTrue();
    assertThat(first.get("/").saysClose()).isTrue();
    assertThat(second.reply().body()).isEqualTo("boot");
  }

  @Test
  void socketsThatSendNoRequestCannotHoldTheGateShut() throws Exception {
    int port =
        serve(new GateCustomizer(AcceptGate.create().maxConnections(2), TIMEOUT), Duration.ZERO);
    rig.connect(port);
    rig.connect(port).send("GET /");

    assertThat(rig.connect(port).get("/").body()).isEqualTo("boot");
  }

  @Test
  void requestInProgressOutlastsTheTimeout() {
    int port = serve(new GateCustomizer(AcceptGate.create(), TIMEOUT), TIMEOUT.multipliedBy(2));
    HttpClient client = HttpClient.newConnection().host("127.0.0.1").port(port);

    Flux<String> replies =
        Flux.just(
                client.protocol(HttpProtocol.HTTP11),
                client.protocol(HttpProtocol.H2C),
                client.protocol(HttpProtocol.HTTP11, HttpProtocol.H2C))
            .flatMap(each -> each.get().uri("/").responseContent().aggregate().asString());

    assertThat(replies.toIterable()).containsExactly("boot", "boot", "boot");
  }
}
