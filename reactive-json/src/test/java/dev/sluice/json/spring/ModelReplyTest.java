package dev.sluice.json.spring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.sluice.json.Framing;
import dev.sluice.json.JsonOptions;
import dev.sluice.json.JsonRecord;
import dev.sluice.json.flux.ByteFlux;
import dev.sluice.json.flux.JsonFlux;
import dev.sluice.json.jackson.JsonBinder;
import java.time.Duration;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.buffer.DataBuffer;
import org.springframework.http.ResponseEntity;
import org.springframework.web.reactive.function.client.WebClient;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Sinks;
import reactor.netty.DisposableServer;
import reactor.netty.http.server.HttpServer;
import reactor.test.StepVerifier;
import tools.jackson.databind.json.JsonMapper;

/**
 * Replies in the event shapes that OpenAI and Anthropic document, from a real server to a real
 * WebClient.
 */
class ModelReplyTest {
  private static final JsonMapper MAPPER = new JsonMapper();
  private static final JsonOptions EVENTS = JsonOptions.defaults().framing(Framing.EVENTS);
  private static final JsonOptions EMBEDDED = JsonOptions.defaults().framing(Framing.EMBEDDED);

  private static final String CHUNK =
      """
      data: {"id":"chatcmpl-1","object":"chat.completion.chunk","created":1,"model":"m",\
      "choices":[{"index":0,"delta":%s,"logprobs":null,"finish_reason":%s}]}

      """;
  private static final String MESSAGE_START =
      """
      event: message_start
      data: {"type":"message_start","message":{"id":"msg_1","type":"message","role":"assistant",\
      "content":[],"model":"m","stop_reason":null,"usage":{"input_tokens":9,"output_tokens":1}}}

      event: content_block_start
      data: {"type":"content_block_start","index":0,"content_block":%s}

      event: ping
      data: {"type": "ping"}

      """;
  private static final String BLOCK_DELTA =
      """
      event: content_block_delta
      data: {"type":"content_block_delta","index":0,"delta":%s}

      """;
  private static final String MESSAGE_STOP =
      """
      event: content_block_stop
      data: {"type":"content_block_stop","index":0}

      event: message_delta
      data: {"type":"message_delta","delta":{"stop_reason":"end_turn"},"usage":{"output_tokens":15}}

      event: message_stop
      data: {"type":"message_stop"}

      """;

  record Item(String name, int count) {}

  /** A stream is the start, a fragment event for each piece of text, and the end. */
  record Shape(String path, boolean amidProse, String start, String fragment, String end) {
    String event(String text) {
      return fragment.formatted(MAPPER.writeValueAsString(text));
    }

    @Override
    public String toString() {
      return path;
    }
  }

  private final Sinks.Many<String> events = Sinks.many().unicast().onBackpressureBuffer();
  private final DisposableServer server =
      HttpServer.create()
          .host("127.0.0.1")
          .handle(
              (in, out) ->
                  out.header("Content-Type", "text/event-stream; charset=utf-8")
                      .sendString(events.asFlux()))
          .bindNow();
  private final WebClient client =
      WebClient.builder()
          .baseUrl("http://127.0.0.1:" + server.port())
          .codecs(
              codecs -> codecs.defaultCodecs().jacksonJsonDecoder(new SluiceJsonDecoder(MAPPER)))
          .build();

  @AfterEach
  void stop() {
    server.disposeNow();
  }

  static Stream<Shape> shapes() {
    String done =
        CHUNK.formatted("{}", "\"stop\"")
            + "data: {\"choices\":[],\"usage\":{}}\n\ndata: [DONE]\n\n";
    String call =
        "{\"index\":0,\"id\":\"call_1\",\"type\":\"function\",\"function\":{\"name\":\"f\",\"arguments\":\"\"}}";
    return Stream.of(
        new Shape(
            "$.choices[0].delta.content",
            true,
            CHUNK.formatted("{\"role\":\"assistant\",\"content\":null}", null),
            CHUNK.formatted("{\"content\":%s}", null),
            done),
        new Shape(
            "$.choices[0].delta.tool_calls[?@.index == 0].function.arguments",
            false,
            CHUNK.formatted(
                "{\"role\":\"assistant\",\"content\":null,\"tool_calls\":[" + call + "]}", null),
            CHUNK.formatted(
                "{\"tool_calls\":[{\"index\":0,\"function\":{\"arguments\":%s}}]}", null),
            done),
        new Shape(
            "$.delta.text",
            true,
            MESSAGE_START.formatted("{\"type\":\"text\",\"text\":\"\"}"),
            BLOCK_DELTA.formatted("{\"type\":\"text_delta\",\"text\":%s}"),
            MESSAGE_STOP),
        new Shape(
            "$.delta.partial_json",
            false,
            MESSAGE_START.formatted(
                "{\"type\":\"tool_use\",\"id\":\"toolu_1\",\"name\":\"f\",\"input\":{}}"),
            BLOCK_DELTA.formatted("{\"type\":\"input_json_delta\",\"partial_json\":%s}"),
            MESSAGE_STOP));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void documentedChainGivesEachObjectBeforeTheNextEventIsSent(Shape shape) {
    Flux<String> fragments =
        client
            .post()
            .retrieve()
            .bodyToFlux(DataBuffer.class)
            .transform(DataBufferFlux::bytes)
            .transform(JsonFlux.selecting(EVENTS, shape.path))
            .mapNotNull(JsonRecord::text);

    assertEachComesAtOnce(shape, fragments);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void extractorKnowsEventsByTheirContentType(Shape shape) {
    Flux<String> fragments =
        client
            .post()
            .retrieve()
            .toEntityFlux(JsonExtractors.select(shape.path, String.class))
            .flatMapMany(ResponseEntity::getBody);

    assertEachComesAtOnce(shape, fragments);
  }

  @Test
  void springsOwnReaderOfEventsStillDecodesThroughTheDecoder() {
    send("data: {\"name\":\"a\",\"count\":1}\n\n");
    events.tryEmitComplete().orThrow();

    assertThat(client.post().retrieve().bodyToFlux(Item.class).collectList().block())
        .containsExactly(new Item("a", 1));
  }

  private void assertEachComesAtOnce(Shape shape, Flux<String> fragments) {
    Flux<Item> items =
        fragments
            .transform(ByteFlux::fromText)
            .transform(JsonBinder.of(MAPPER, Item.class).selecting(EMBEDDED, "$.items[*]"));
    send(
        shape.start
            + (shape.amidProse ? shape.event("Sure [1]:\n``") + shape.event("`json\n") : ""));

    StepVerifier.create(items)
        .then(() -> sendInFours(shape, "{\"items\": [{\"name\": \"crème\\n\", \"count\": 2}"))
        .expectNext(new Item("crème\n", 2))
        .then(() -> sendInFours(shape, ", {\"name\": \"egg\", \"count\": 12}"))
        .expectNext(new Item("egg", 12))
        .then(() -> send(shape.event(shape.amidProse ? "]}\n```\nEnjoy!" : "]}") + shape.end))
        .then(() -> events.tryEmitComplete().orThrow())
        .expectComplete()
        .verify(Duration.ofSeconds(20));
  }

  private void sendInFours(Shape shape, String text) {
    for (int at = 0; at < text.length(); at += 4) {
      send(shape.event(text.substring(at, Math.min(text.length(), at + 4))));
    }
  }

  private void send(String text) {
    events.tryEmitNext(text).orThrow();
  }
}
