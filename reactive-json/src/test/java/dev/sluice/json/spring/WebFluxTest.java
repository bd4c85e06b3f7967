package dev.sluice.json.spring;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonView;
import dev.sluice.json.JsonOptions;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.PooledByteBufAllocator;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.ResolvableType;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.core.io.buffer.NettyDataBufferFactory;
import org.springframework.http.ResponseEntity;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.test.StepVerifier;
import tools.jackson.databind.json.JsonMapper;

/** A real WebFlux server and a real WebClient, each with the decoder registered. */
class WebFluxTest {
  private static final JsonMapper MAPPER = new JsonMapper();

  private static AnnotationConfigApplicationContext application;
  private static DisposableServer server;
  private static WebClient client;

  interface Public {}

  record Item(@JsonView(Public.class) String id, BigDecimal price) {
    @Override
    public String toString() {
      return id + (price == null ? "" : "=" + price);
    }
  }

  @Configuration
  @EnableWebFlux
  static class Setup implements WebFluxConfigurer {
    @Override
    public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
      JsonOptions options = JsonOptions.defaults().skipBadRecords(bad -> {});
      codecs.defaultCodecs().jacksonJsonDecoder(new SluiceJsonDecoder(MAPPER, options));
      codecs.defaultCodecs().maxInMemorySize(1000);
    }

    @Bean
    RouterFunction<ServerResponse> routes() {
      return RouterFunctions.route()
          .POST(
              "/route",
              request ->
                  request
                      .body(JsonExtractors.select("$[*]", String.class))
                      .collectList()
                      .flatMap(ids -> ServerResponse.ok().bodyValue(ids.toString())))
          .build();
    }
  }

  abstract static class Generic<T> {
    @PostMapping("/generic")
    Mono<String> generic(@RequestBody Flux<T> values) {
      return values.collectList().map(List::toString);
    }
  }

  @RestController
  static class Items extends Generic<Item> {
    @PostMapping("/flux")
    Mono<String> flux(@RequestBody Flux<Item> items) {
      return generic(items);
    }

    @PostMapping("/lists")
    Mono<String> lists(@RequestBody Flux<List<Item>> lists) {
      return lists.collectList().map(List::toString);
    }

    @PostMapping("/nested")
    Mono<String> nested(@RequestBody @JsonSelect("$.data.items[*]") Flux<Item> items) {
      return generic(items);
    }

    @PostMapping("/one")
    String one(@RequestBody @JsonView(Public.class) Item item) {
      return item.toString();
    }

    @PostMapping("/id")
    String id(@RequestBody @JsonSelect("$.id") String id) {
      return id;
    }

    @PostMapping("/maybe")
    Mono<String> maybe(@RequestBody(required = false) Mono<Item> item) {
      return item.map(Item::toString).defaultIfEmpty("none");
    }

    /** Sends two items and never ends. */
    @GetMapping(path = "/open", produces = "text/plain")
    Flux<String> open() {
      return Flux.just("{\"data\":{\"items\":[{\"id\":\"a\"},{\"id\"", ":\"b\"}")
          .concatWith(Flux.never());
    }

    @GetMapping("/failed")
    ResponseEntity<Map<String, List<String>>> failed() {
      return ResponseEntity.internalServerError().body(Map.of("errors", List.of("boom")));
    }

    @GetMapping("/array")
    List<Item> array() {
      return List.of(new Item("a", new BigDecimal("1.50")), new Item("b", null));
    }
  }

  @BeforeAll
  static void start() {
    application = new AnnotationConfigApplicationContext(Setup.class, Items.class);
    server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle(
                new ReactorHttpHandlerAdapter(
                    WebHttpHandlerBuilder.applicationContext(application).build()))
            .bindNow();
    client =
        WebClient.builder()
            .baseUrl("http://127.0.0.1:" + server.port())
            .codecs(c -> c.defaultCodecs().jacksonJsonDecoder(new SluiceJsonDecoder(MAPPER)))
            .build();
  }

  @AfterAll
  static void stop() {
    server.disposeNow();
    application.close();
  }

  private static String post(String path, String type, byte[] body) {
    return client
        .post()
        .uri(path)
        .header("Content-Type", type)
        .bodyValue(body)
        .exchangeToMono(
            r ->
                r.statusCode().is2xxSuccessful()
                    ? r.bodyToMono(String.class)
                    : Mono.just("" + r.statusCode().value()))
        .block();
  }

  /** In the body, a pilcrow stands for a line feed. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          /flux    | json     | [{"id":"a","price":2.50},¶null,{"id":"b"}]  | [a=2.50, b]
          /flux    | json     | {"id":¶"a"} [{"id":"b"}] {"id":"c"}         | [a, b, c]
          /flux    | x-ndjson | {"id":"a"}¶[{"id":"x"},¶[{"id":"b"}]¶[]¶    | [a, b]
          /generic | json     | [{"id":"a"}]                                | [a]
          /lists   | json     | [{"id":"a"}] []                             | [[a], []]
          /nested  | json     | {"data":{"n":1,"items":[{"id":"a"}]}}       | [a]
          /one     | json     | {"id":"a","price":1}                        | a
          /one     | json     | {"id":"a"} {"id":"b"}                       | 400
          /one     | json     | {"id":"a"} null                             | 400
          /maybe   | json     | ''                                          | none
          /maybe   | json     | ¶                                           | 400
          /id      | json     | {"n":1,"id":"a"}                            | a
          /route   | json     | ["a","b"]                                   | [a, b]
          /route   | json     | ["a",}                                      | 400
          /route   | xml      | ["a"]                                       | 415
          /one     | json     | ¶                                           | 400
          /flux    | json     | [{"id":"a"},}                               | 400
          /flux    | json     | [{"id":"a"}                                 | 400
          /flux    | json     | [{"price":"cheap"}]                         | 400
          """)
  void bodyIsBoundOrRefused(String path, String subtype, String body, String reply) {
    assertThat(post(path, "application/" + subtype, body.replace('¶', '\n').getBytes(UTF_8)))
        .isEqualTo(reply);
  }

  @Test
  void memoryLimitAppliesToEachItemAndNotToWhatIsSkipped() {
    String large = '"' + "x".repeat(100_000) + '"';
    String body = "{\"data\":{\"blob\":%s,\"items\":[{\"id\":%s}]}}";

    assertThat(post("/nested", "application/json", body.formatted(large, "\"a\"").getBytes(UTF_8)))
        .isEqualTo("[a]");
    assertThat(post("/nested", "application/json", body.formatted("0", large).getBytes(UTF_8)))
        .isEqualTo("413");
    assertThat(post("/route", "application/json", ("[" + large + "]").getBytes(UTF_8)))
        .isEqualTo("413");
  }

  @Test
  void charsetComesFromTheContentType() {
    assertThat(
            post("/one", "application/json;charset=latin1", "{\"id\":\"é\"}".getBytes(ISO_8859_1)))
        .isEqualTo("é");
  }

  @Test
  void clientReadsAnArray() {
    StepVerifier.create(
            client.get().uri("/array").retrieve().bodyToFlux(Item.class).map(Item::toString))
        .expectNext("a=1.50", "b")
        .verifyComplete();
  }

  @Test
  void clientGetsNestedItemsBeforeTheBodyEnds() {
    Flux<Item> items =
        client
            .get()
            .uri("/open")
            .exchangeToFlux(r -> r.body(JsonExtractors.select("$.data.items[*]", Item.class)));
    StepVerifier.create(items.map(Item::id)).expectNext("a", "b").thenCancel().verify();
  }

  @Test
  void failedResponseIsAnErrorUnlessThePathIsMeantForIt() {
    Function<String, Flux<String>> select =
        path ->
            client
                .get()
                .uri("/failed")
                .exchangeToFlux(r -> r.body(JsonExtractors.select(path, String.class)));

    StepVerifier.create(select.apply("$.items[*]"))
        .verifyError(WebClientResponseException.InternalServerError.class);
    StepVerifier.create(select.apply("$.errors[*]")).expectNext("boom").verifyComplete();
  }

  @Test
  void extractorSaysSoIfTheDecoderIsNotRegistered() {
    Flux<Item> items =
        WebClient.create("http://127.0.0.1:" + server.port())
            .get()
            .uri("/array")
            .exchangeToFlux(r -> r.body(JsonExtractors.select("$[*]", Item.class)));
    StepVerifier.create(items).verifyErrorMessage("no SluiceJsonDecoder has been registered");
  }

  @Test
  void pooledBuffersAreEachReleasedOnceWhenCancelledAfterTheFirstRecord() {
    PooledByteBufAllocator pool = PooledByteBufAllocator.DEFAULT;
    List<ByteBuf> buffers =
        Flux.just("[{\"id\"", ":\"a\"},{", "}]")
            .map(text -> pool.buffer().writeBytes(text.getBytes(UTF_8)).retain())
            .collectList()
            .block();
    List<DataBuffer> body =
        buffers.stream().<DataBuffer>map(new NettyDataBufferFactory(pool)::wrap).toList();

    new SluiceJsonDecoder(MAPPER)
        .decode(Flux.fromIterable(body), ResolvableType.forClass(Item.class), null, null)
        .blockFirst();
    assertThat(buffers).allMatch(ByteBuf::release);
  }
}
