package dev.sluice.http.gate;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;

class GateCustomizerTest {
  @RegisterExtension final Rig rig = new Rig();

  @Configuration(proxyBeanMethods = false)
  @EnableAutoConfiguration
  static class Application {
    @Bean
    GateCustomizer gate() {
      return new GateCustomizer(AcceptGate.create().maxConnections(1));
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route().GET("/", in -> ServerResponse.ok().bodyValue("boot")).build();
    }
  }

  @Test
  void aSpringBootServerMakesClientsWaitTheirTurn() throws Exception {
    ConfigurableApplicationContext boot =
        rig.closing(
            SpringApplication.run(
                Application.class,
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--spring.main.banner-mode=off"));
    int port = boot.getEnvironment().getRequiredProperty("local.server.port", int.class);
    Wire first = rig.connect(port);
    Wire second = rig.connect(port).send(Wire.GET);

    assertThat(second.staysSilentFor(Rig.A_WHILE)).isTrue();
    assertThat(first.get("/").saysClose()).isTrue();
    assertThat(second.reply().body()).isEqualTo("boot");
  }
}
