package example;

import dev.sluice.json.spring.JsonExtractors;
import java.util.Map;
import org.springframework.core.env.Environment;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Calls this same server with Boot's {@code WebClient.Builder}, and tells what it got. */
@RestController
class Client {
  private final WebClient client;
  private final Environment environment;

  Client(WebClient.Builder builder, Environment environment) {
    this.client = builder.build();
    this.environment = environment;
  }

  @GetMapping(path = "/remote/report", produces = "application/json")
  String report() {
    return "{\"a\":[{\"first_name\":\"Ann\",\"tag\":\"x\"},{\"first_name\":\"Bo\"}]}";
  }

  @GetMapping("/remote/failure")
  ResponseEntity<Map<String, String>> failure() {
    return ResponseEntity.internalServerError().body(Map.of("error", "out of order"));
  }

  @GetMapping(path = "/remote/long", produces = "application/json")
  String longName(@RequestParam int length) {
    return "{\"first_name\":\"" + "x".repeat(length) + "\"}";
  }

  @GetMapping("/retrieve/{page}")
  Mono<String> retrieve(@PathVariable String page) {
    return told(
        get(page)
            .retrieve()
            .toEntityFlux(JsonExtractors.select("$.a[*]", Person.class))
            .flatMapMany(ResponseEntity::getBody));
  }

  @GetMapping("/exchange/{page}")
  Mono<String> exchange(@PathVariable String page) {
    return told(
        get(page)
            .exchangeToFlux(
                response -> response.body(JsonExtractors.select("$.a[*]", Person.class))));
  }

  @GetMapping("/fetch")
  Mono<String> fetch(@RequestParam int length) {
    return get("long?length=" + length)
        .retrieve()
        .bodyToMono(Person.class)
        .map(person -> "" + person.firstName().length())
        .onErrorResume(e -> Mono.just(e.getCause().getMessage()));
  }

  private WebClient.RequestHeadersSpec<?> get(String page) {
    return client
        .get()
        .uri(
            "http://127.0.0.1:" + environment.getProperty("local.server.port") + "/remote/" + page);
  }

  private static Mono<String> told(Flux<Person> people) {
    return People.joined(people)
        .onErrorResume(
            WebClientResponseException.class,
            e -> Mono.just("failed with " + e.getStatusCode().value()));
  }
}
