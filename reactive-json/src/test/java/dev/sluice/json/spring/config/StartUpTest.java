package dev.sluice.json.spring.config;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.sluice.json.spring.JsonSelect;
import dev.sluice.json.spring.SluiceJsonDecoder;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.target.SingletonTargetSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.codec.Decoder;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.codec.HttpMessageDecoder;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import reactor.core.publisher.Flux;
import tools.jackson.databind.json.JsonMapper;

/** What would give a wrong reply later stops the application from starting, and says why. */
class StartUpTest {
  @Configuration
  @EnableWebFlux
  @EnableSluiceJson
  static class Enabled {}

  /** What Spring Boot sets up without the property. */
  @Configuration
  @EnableWebFlux
  @Import({JsonSelectCheck.class, JsonSelectAdapter.class})
  static class NotEnabled {}

  @RestController
  static class Right {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a") List<String> values) {}
  }

  @RestController
  static class BadPath {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a[") List<String> values) {}
  }

  @RestController
  static class NoBody {
    @PostMapping
    void post(@JsonSelect("$.a") String value) {}
  }

  @RestController
  static class Undecoded {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a") Flux<DataBuffer> buffers) {}
  }

  @RestController
  static class Unmapped {
    @ModelAttribute
    void prepare(@RequestBody @JsonSelect("$.a") String value) {}
  }

  @RestController
  static class TwoBodies {
    @PostMapping
    void post(@RequestBody @JsonSelect("$.a") String a, @RequestBody @JsonSelect("$.b") String b) {}
  }

  static class Delegating implements WebFluxConfigurer {
    @Override
    public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
      ProxyFactory proxies =
          new ProxyFactory(
              HttpMessageDecoder.class,
              new SingletonTargetSource(new SluiceJsonDecoder(new JsonMapper())));
      codecs.defaultCodecs().jacksonJsonDecoder((Decoder<?>) proxies.getProxy());
    }
  }

  static class OwnDecoder implements WebFluxConfigurer {
    @Override
    public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
      codecs.defaultCodecs().jacksonJsonDecoder(new JacksonJsonDecoder() {});
    }
  }

  private static void assertRefused(String reason, Class<?>... beans) {
    assertThatThrownBy(() -> new AnnotationConfigApplicationContext(beans).close())
        .hasMessageContaining(reason);
  }

  @Test
  void invalidPathIsNamedWithItsMethod() {
    assertRefused(
        "parameter 1 of " + BadPath.class.getName() + "#post(List)", Enabled.class, BadPath.class);
  }

  @Test
  void annotationNeedsTheDecoder() {
    assertRefused("set sluice.json.enabled=true", NotEnabled.class, Right.class);
  }

  @Test
  void annotationNeedsWebFlux() {
    assertRefused("only in a WebFlux server", JsonSelectCheck.class, Right.class);
  }

  @Test
  void annotationNeedsADecodedBodyOfAMappedMethod() {
    assertRefused("needs @RequestBody", Enabled.class, NoBody.class);
    assertRefused("takes the body undecoded", Enabled.class, Undecoded.class);
    assertRefused("mapped to requests", Enabled.class, Unmapped.class);
    assertRefused("read only once", Enabled.class, TwoBodies.class);
  }

  @Test
  void decoderThatDelegatesToSluiceCountsAsSluice() {
    for (Class<?> setup : List.of(Enabled.class, NotEnabled.class)) {
      assertThatNoException()
          .isThrownBy(
              () ->
                  new AnnotationConfigApplicationContext(setup, Delegating.class, Right.class)
                      .close());
    }
  }

  @Test
  void applicationsOwnDecoderIsNotThrownAway() {
    assertRefused("reads JSON with " + OwnDecoder.class.getName(), Enabled.class, OwnDecoder.class);
  }
}
