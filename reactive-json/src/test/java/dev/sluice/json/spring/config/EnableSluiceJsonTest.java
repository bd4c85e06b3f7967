package dev.sluice.json.spring.config;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.jackson.JsonBinder;
import dev.sluice.json.spring.DataBufferFlux;
import dev.sluice.json.spring.JsonSelect;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpEntity;
import org.springframework.http.MediaType;
import org.springframework.http.client.MultipartBodyBuilder;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.http.codec.json.JacksonJsonDecoder;
import org.springframework.http.server.reactive.ReactorHttpHandlerAdapter;
import org.springframework.http.server.reactive.ServerHttpRequest;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.EnableWebFlux;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.server.adapter.WebHttpHandlerBuilder;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.json.JsonMapper;

/** A real WebFlux server whose own decoder has been configured, and then replaced. */
class EnableSluiceJsonTest {
  private static AnnotationConfigApplicationContext application;
  private static DisposableServer server;

  record Item(String itemId) {
    @Override
    public String toString() {
      return itemId;
    }
  }

  record Shouted(String itemId) {}

  @Configuration
  @EnableWebFlux
  @EnableSluiceJson
  static class Setup implements WebFluxConfigurer {
    @Override
    public void configureHttpMessageCodecs(ServerCodecConfigurer codecs) {
      var decoder =
          new JacksonJsonDecoder(
              JsonMapper.builder()
                  .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
                  .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
                  .build());
      JsonMapper shouting =
          JsonMapper.builder()
              .propertyNamingStrategy(PropertyNamingStrategies.UPPER_SNAKE_CASE)
              .build();
      decoder.registerMappersForType(
          Shouted.class, types -> types.put(MediaType.APPLICATION_JSON, shouting));
      decoder.setMaxInMemorySize(100);
      codecs.defaultCodecs().jacksonJsonDecoder(decoder);
    }
  }

  interface Api<T> {
    @PostMapping("/inherited")
    Mono<String> inherited(@RequestBody @JsonSelect("$.a[*]") Flux<T> items);
  }

  @RestController
  static class Items implements Api<Item> {
    private final JsonBinder<Integer> numbers = JsonBinder.of(new JsonMapper(), Integer.class);

    @Override
    public Mono<String> inherited(Flux<Item> items) {
      return joined(items);
    }

    @PostMapping("/plain")
    String plain(@RequestBody Item item) {
      return item.toString();
    }

    @PostMapping("/shouted")
    String shouted(@RequestBody Shouted item) {
      return item.itemId();
    }

    @PostMapping("/flux")
    Mono<String> flux(@RequestBody @JsonSelect("$.a[*]") Flux<Item> items) {
      return joined(items);
    }

    @PostMapping("/list")
    String list(@RequestBody @JsonSelect("$.a[*]") List<Item> items) {
      return items.toString();
    }

    @PostMapping("/place")
    String place(@RequestBody @JsonSelect("$.a") List<Item> items) {
      return items.toString();
    }

    @PostMapping("/anywhere")
    String anywhere(@RequestBody @JsonSelect("$..a") Set<Item> items) {
      return items.toString();
    }

    @PostMapping("/rows")
    Mono<String> rows(@RequestBody @JsonSelect("$.a[*]") Mono<int[][]> rows) {
      return rows.map(Arrays::deepToString);
    }

    @PostMapping("/strings")
    Mono<String> strings(@RequestBody @JsonSelect("$.a[*]") Flux<String> strings) {
      return joined(strings);
    }

    @PostMapping("/one")
    String one(@RequestBody @JsonSelect("/a") String value) {
      return value;
    }

    @PostMapping("/optional")
    String optional(@RequestBody(required = false) @JsonSelect("/a") String value) {
      return String.valueOf(value);
    }

    @PostMapping("/locale")
    String locale(@RequestBody @JsonSelect("/a") Locale locale) {
      return locale.toString();
    }

    @PostMapping("/count")
    String count(@RequestBody @JsonSelect("/a") int count) {
      return "" + count;
    }

    @PostMapping("/members")
    String members(@RequestBody @JsonSelect("$..a") List<Object> values) {
      return values.toString();
    }

    @PostMapping("/elements")
    String elements(@RequestBody @JsonSelect("$.a[*]") Iterable<Object> values) {
      return values.toString();
    }

    @PostMapping("/entity")
    String entity(@JsonSelect("/a") HttpEntity<String> entity) {
      return entity.getBody();
    }

    @PostMapping("/parts")
    Mono<String> parts(
        @RequestPart("items") @JsonSelect("$.a[*]") Flux<Item> items,
        @RequestPart("meta") @JsonSelect("$.b") String meta) {
      return joined(items).map(list -> meta + list);
    }

    @PostMapping("/records")
    Mono<String> records(ServerHttpRequest request) {
      return joined(JsonFlux.records(DataBufferFlux.bytes(request.getBody())));
    }

    @PostMapping("/numbers")
    Mono<String> numbers(ServerHttpRequest request) {
      return joined(DataBufferFlux.bytes(request.getBody()).transform(numbers.selecting("$[*]")));
    }

    @PostMapping("/own-mistake")
    int ownMistake() {
      return new JsonMapper().readValue("{}", int.class);
    }

    private static Mono<String> joined(Flux<?> values) {
      return values.collectList().map(List::toString);
    }
  }

  @BeforeAll
  static void start() {
    application = new AnnotationConfigApplicationContext(Setup.class, Items.class);
    var handler = WebHttpHandlerBuilder.applicationContext(application).build();
    server =
        HttpServer.create()
            .host("127.0.0.1")
            .handle(new ReactorHttpHandlerAdapter(handler))
            .bindNow();
  }

  @AfterAll
  static void stop() {
    server.disposeNow();
    application.close();
  }

  private static String post(String path, MediaType type, Object body) {
    return WebClient.create("http://127.0.0.1:" + server.port())
        .post()
        .uri(path)
        .contentType(type)
        .bodyValue(body)
        .exchangeToMono(
            r ->
                r.statusCode().isError()
                    ? Mono.just("" + r.statusCode().value())
                    : r.bodyToMono(String.class))
        .block();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          /plain       | {'item_id':'x'}                          | x
          /shouted     | {"ITEM_ID":"x"}                          | x
          /flux        | {'a':[{'item_id':'x'},{'item_id':'y'}]}  | [x, y]
          /flux        | {'b':1}                                  | []
          /flux        | ``                                       | 400
          /flux        | {'a':[                                   | 400
          /inherited   | {'a':[{'item_id':'x'}]}                  | [x]
          /inherited   | {}                                       | []
          /list        | {'a':[{'item_id':'x'},null,{'item_id':'y'}]} | [x, null, y]
          /list        | {'a':[{'item_id':'x'}]}                  | [x]
          /list        | {'a':[]}                                 | []
          /list        | {'a':[1]}                                | 400
          /list        | ``                                       | 400
          /place       | {'a':[{'item_id':'x'}]}                  | [x]
          /place       | {'b':[]}                                 | 400
          /anywhere    | {'b':{'a':[{'item_id':'x'}]}}            | [x]
          /anywhere    | {'b':{'a':{'item_id':'x'}}}              | [x]
          /rows        | {'a':[[1,2]]}                            | [[1, 2]]
          /strings     | {'a':['x','y']}                          | [x, y]
          /one         | {'a':'x'}                                | x
          /one         | {'b':'x'}                                | 400
          /optional    | {'b':'x'}                                | null
          /optional    | ``                                       | null
          /entity      | {'a':'x'}                                | x
          /locale      | {'a':'fr'}                               | fr
          /count       | {'a':7}                                  | 7
          /members     | {'a':[1,2]}                              | [1, 2]
          /elements    | {'a':[[1,2]]}                            | [[1, 2]]
          /flux        | `  `                                     | 400
          /records     | 1 [2]                                    | [1, [2]]
          /records     | [1,                                      | 400
          /numbers     | [1,2]                                    | [1, 2]
          /numbers     | [1,"many"]                               | 400
          /own-mistake | {}                                       | 500
          """)
  void bodyIsBoundOrRefused(String path, String body, String reply) {
    assertThat(post(path, MediaType.APPLICATION_JSON, body)).isEqualTo(reply);
  }

  @Test
  void bodyOfAnotherTypeIsRefusedAndNeverTakenWhole() {
    for (String path : List.of("/one", "/strings", "/entity")) {
      assertThat(post(path, MediaType.TEXT_PLAIN, "{\"a\":\"x\"}")).as(path).isEqualTo("415");
    }
  }

  @Test
  void sizeLimitBoundsEachValueOfAFluxAndTheWholeOfAList() {
    String many = "{'a':[" + "{'item_id':'x'},".repeat(9) + "{'item_id':'x'}]}";

    assertThat(post("/flux", MediaType.APPLICATION_JSON, many))
        .isEqualTo("[" + "x, ".repeat(9) + "x]");
    assertThat(post("/list", MediaType.APPLICATION_JSON, many)).isEqualTo("413");
  }

  @Test
  void limitOfAnOperatorIsAnsweredWith413() {
    assertThat(post("/records", MediaType.APPLICATION_JSON, "[".repeat(2000))).isEqualTo("413");
  }

  @Test
  void partsAreSelectedFrom() {
    var form = new MultipartBodyBuilder();
    form.part("meta", "{'b':'m'}", MediaType.APPLICATION_JSON);
    assertThat(post("/parts", MediaType.MULTIPART_FORM_DATA, form.build())).isEqualTo("400");

    form.part("items", "{'a':[{'item_id':'x'},{'item_id':'y'}]}", MediaType.APPLICATION_JSON);
    form.part("items", "{'a':[{'item_id':'z'}]}", MediaType.APPLICATION_JSON);
    assertThat(post("/parts", MediaType.MULTIPART_FORM_DATA, form.build())).isEqualTo("m[x, y, z]");
  }
}
